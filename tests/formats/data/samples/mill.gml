Creator "a text editor"
# paths on a farm
graph [
  node [ id 1 label "mill" graphics [ x 1.0 y -2.0 ] ]
  node [ id 2 label "ford" ]
  node [ id 3 label "caf&eacute;" ]
  node [ id 4 label "barn" ]
  node [ id 5 label "well" ]
  edge [ source 1 target 2 value 2.5 ]
  edge [ source 2 target 3 value 1 ]
  edge [ source 2 target 4 value 4E0 ]
]
