graph [
  node [
    id 0
    label "Bern"
    height NAN
  ]
  node [
    id 1
    label "Z&#252;rich"
  ]
  node [
    id 2
    label "St. Gallen"
  ]
  node [
    id 3
    label "Chur"
  ]
  edge [
    source 0
    target 1
    weight 95.5
  ]
  edge [
    source 0
    target 2
    weight 1.0
  ]
  edge [
    source 1
    target 2
    weight 0.1
  ]
  edge [
    source 1
    target 3
    weight 1200.0
  ]
]
