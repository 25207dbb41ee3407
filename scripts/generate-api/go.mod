module generate-api

go 1.24
