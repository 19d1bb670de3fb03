position: 3
hideItems: true
