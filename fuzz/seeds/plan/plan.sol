Route #1: 1 2
Types: 1
Unserved: 3
Cost 20
