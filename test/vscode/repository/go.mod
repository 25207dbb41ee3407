module example.com/repo

go 1.22

require (
	example.org/elsewhere v1.0.0
	example.org/wire v1.0.0
)
