# A passing place with an automatic crossing on each side. P31 has Top signals, and P74 has none.
# The places are invented.
format: 1
name: Łąkowo
speed: 80

elements:
  J:   {type: line, at: [0, 0], neighbour: Jawornik, block: Eap}
  P31: {type: crossing, category: B, km: 3.1, sections: [itJ], at: [9, 0]}
  ToA: {type: distant, facing: right, at: [15, 0]}
  A:   {type: signal, kind: entry, facing: right, at: [19, 0]}
  1:   {type: point, at: [23, 0]}
  C:   {type: signal, kind: exit, facing: left, at: [30, 0]}
  D:   {type: signal, kind: exit, facing: left, at: [30, -4]}
  Pe1: {type: platform, at: [38, -2], width: 10, sections: [it1, it2]}
  Łk:  {type: building, at: [38, 4]}
  E:   {type: signal, kind: exit, facing: right, at: [46, -4]}
  F:   {type: signal, kind: exit, facing: right, at: [46, 0]}
  2:   {type: point, at: [53, 0]}
  G:   {type: signal, kind: entry, facing: left, at: [57, 0]}
  ToG: {type: distant, facing: left, at: [61, 0]}
  P74: {type: crossing, category: C, km: 7.4, top: false, sections: [itM], at: [67, 0]}
  M:   {type: line, at: [76, 0], neighbour: Miłocin, block: Eap}

tracks:
  - {from: J, to: ToA, section: itJ, length: 2400}
  - {from: ToA, to: A, section: itJ, length: 700}
  - {from: A, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: C, section: iz1, length: 140}
  - {from: 1.minus, to: D, section: iz1, length: 140, via: [[27, -4]]}
  - {from: C, to: F, section: it1, length: 500, number: 1}
  - {from: D, to: E, section: it2, length: 500, number: 2}
  - {from: F, to: 2.plus, section: iz2, length: 140}
  - {from: E, to: 2.minus, section: iz2, length: 140, via: [[49, -4]]}
  - {from: 2.tip, to: G, section: iz2, length: 110}
  - {from: G, to: ToG, section: itM, length: 700}
  - {from: ToG, to: M, section: itM, length: 2400}
