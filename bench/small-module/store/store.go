// Package store keeps uploads in memory.
package store

import (
	"hash/crc32"
	"sync"
)

type State uint8

const (
	Pending State = iota
	Ready
	Expired
)

const MaxItems = 1 << 10

type Item struct {
	State State
	Sum   uint32
	Body  []byte
}

type Store struct {
	mu    sync.Mutex
	limit int
	items map[string]Item
}

func New(limit int) *Store {
	return &Store{limit: limit, items: make(map[string]Item, 16)}
}

func (s *Store) Put(name string, body []byte) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.items) >= s.limit {
		return false
	}
	s.items[name] = Item{Ready, crc32.ChecksumIEEE(body), body}
	return true
}

func (s *Store) Get(name string) (Item, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	item, found := s.items[name]
	return item, found
}
