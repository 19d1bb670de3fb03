label: Working here
position: 4
