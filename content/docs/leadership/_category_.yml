label: Leadership
position: 5
# Only people with this role are sent anything in this folder.
access: [leadership]
