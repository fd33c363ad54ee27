# A passing place on a single line: two platform tracks and a loading siding. The places are invented.
format: 1
name: Olszyny
speed: 100

elements:
  L:   {type: line, at: [0, 0], neighbour: Lipnik, block: Eap}
  ToA: {type: distant, facing: right, at: [6.5, 0]}
  A:   {type: signal, kind: entry, facing: right, at: [9, 0]}
  1k:  {type: shunt_end, facing: left, at: [12, 0]}
  Tm1: {type: signal, kind: shunt, facing: right, at: [16, 0]}
  1:   {type: point, at: [19, 0]}
  C:   {type: signal, kind: exit, facing: left, shunt: true, at: [26, 0]}
  D:   {type: signal, kind: exit, facing: left, shunt: true, at: [26, -4]}
  P1:  {type: platform, at: [35, -2], width: 11, sections: [it1, it2]}
  E:   {type: signal, kind: exit, facing: right, shunt: true, at: [44, -4]}
  F:   {type: signal, kind: exit, facing: right, shunt: true, at: [44, 0]}
  2k:  {type: buffer, at: [27, -8]}
  Tm2: {type: signal, kind: shunt, facing: right, at: [41, -8]}
  Wk11: {type: derailer, at: [44, -8]}
  11:  {type: point, at: [50, -4]}
  j1:  {type: joint, at: [52, -2]}
  12:  {type: point, at: [54, 0]}
  Tm3: {type: signal, kind: shunt, facing: left, at: [57, 0]}
  3k:  {type: shunt_end, facing: right, at: [61, 0]}
  H:   {type: signal, kind: entry, facing: left, at: [64, 0]}
  ToH: {type: distant, facing: left, at: [66.5, 0]}
  S:   {type: line, at: [73, 0], neighbour: Sosnówka, block: Eap, keepers: [14, 16]}
  Ol:  {type: building, at: [35, 4]}

tracks:
  - {from: L, to: ToA, section: itL, length: 1700}
  - {from: ToA, to: A, section: itL, length: 700}
  - {from: A, to: 1k, section: itA, length: 100}
  - {from: 1k, to: Tm1, section: itA, length: 150}
  - {from: Tm1, to: 1.tip, section: iz1, length: 20}
  - {from: 1.plus, to: C, section: iz1, length: 150}
  - {from: 1.minus, to: D, section: iz1, length: 110, via: [[23, -4]]}
  - {from: C, to: F, section: it1, length: 680, number: 1}
  - {from: D, to: E, section: it2, length: 650, number: 2}
  - {from: 2k, to: Tm2, section: it4, length: 220, number: 4}
  - {from: Tm2, to: Wk11, section: iz11, length: 20}
  - {from: Wk11, to: 11.minus, section: iz11, length: 50, via: [[46, -8]]}
  - {from: E, to: 11.plus, section: iz11, length: 100}
  - {from: 11.tip, to: j1, section: iz11, length: 20}
  - {from: j1, to: 12.minus, section: iz12, length: 50}
  - {from: F, to: 12.plus, section: iz12, length: 170}
  - {from: 12.tip, to: Tm3, section: iz12, length: 20}
  - {from: Tm3, to: 3k, section: itH, length: 150}
  - {from: 3k, to: H, section: itH, length: 100}
  - {from: H, to: ToH, section: itS, length: 700}
  - {from: ToH, to: S, section: itS, length: 2100}
