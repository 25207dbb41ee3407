// Command uploads is a small web service: the benchmark's second workspace.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"time"

	"example.com/uploads/store"
)

const (
	maxUpload = 8 << 20
	timeout   = 30 * time.Second
)

func main() {
	items := store.New(store.MaxItems)
	server := &http.Server{
		Addr:           os.Getenv("ADDRESS"),
		ReadTimeout:    timeout,
		MaxHeaderBytes: 1 << 16,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			serve(items, w, r)
		}),
	}
	log.Fatal(server.ListenAndServe())
}

func serve(items *store.Store, w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodPut {
		body, err := io.ReadAll(io.LimitReader(r.Body, maxUpload))
		if err != nil || !items.Put(r.URL.Path, body) {
			http.Error(w, fmt.Sprintf("at most %d bytes", maxUpload), http.StatusBadRequest)
		}
		return
	}
	item, found := items.Get(r.URL.Path)
	if !found || item.State != store.Ready {
		w.WriteHeader(http.StatusNotFound)
		return
	}
	if err := json.NewEncoder(w).Encode(item); err != nil {
		log.Print(err)
	}
}
