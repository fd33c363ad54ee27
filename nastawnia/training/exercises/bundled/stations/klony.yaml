# A passing place on a single line with no block: every train is announced by telephone. The places are invented.
format: 1
name: Klony
speed: 60

elements:
  M:   {type: line, at: [0, 0], neighbour: Mokre}
  ToA: {type: distant, facing: right, at: [6.5, 0]}
  A:   {type: signal, kind: entry, facing: right, at: [9, 0]}
  1:   {type: point, at: [15, 0]}
  C:   {type: signal, kind: exit, facing: left, at: [22, 0]}
  D:   {type: signal, kind: exit, facing: left, at: [22, -4]}
  P1:  {type: platform, at: [31, -2], width: 11, sections: [it1, it2]}
  E:   {type: signal, kind: exit, facing: right, at: [40, -4]}
  F:   {type: signal, kind: exit, facing: right, at: [40, 0]}
  2:   {type: point, at: [47, 0]}
  H:   {type: signal, kind: entry, facing: left, at: [53, 0]}
  ToH: {type: distant, facing: left, at: [55.5, 0]}
  R:   {type: line, at: [62, 0], neighbour: Rudnik, keepers: [7, 9]}
  Kl:  {type: building, at: [31, 4]}

tracks:
  - {from: M, to: ToA, section: itM, length: 1400}
  - {from: ToA, to: A, section: itM, length: 400}
  - {from: A, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: C, section: iz1, length: 90}
  - {from: 1.minus, to: D, section: iz1, length: 90, via: [[19, -4]]}
  - {from: C, to: F, section: it1, length: 400, number: 1}
  - {from: D, to: E, section: it2, length: 400, number: 2}
  - {from: F, to: 2.plus, section: iz2, length: 90}
  - {from: E, to: 2.minus, section: iz2, length: 90, via: [[43, -4]]}
  - {from: 2.tip, to: H, section: iz2, length: 110}
  - {from: H, to: ToH, section: itR, length: 400}
  - {from: ToH, to: R, section: itR, length: 1400}
