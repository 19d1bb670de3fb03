label: Team leads
access: [leads]
