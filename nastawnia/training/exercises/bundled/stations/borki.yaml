# A station on a double electrified line: an automatic block to the west, and a one-way block with keepers to the east.
# The places are invented.
format: 1
name: Borki
speed: 100

elements:
  W2:  {type: line, at: [-6, 0], neighbour: Wola, block: Eac95, normal: out}
  W1:  {type: line, at: [-6, 4], neighbour: Wola, block: Eac95, normal: in}
  A:   {type: signal, kind: entry, facing: right, at: [12, 0]}
  B:   {type: signal, kind: entry, facing: right, at: [12, 4]}
  F:   {type: signal, kind: exit, facing: left, at: [19, 0]}
  G:   {type: signal, kind: exit, facing: left, at: [19, 4]}
  P1:  {type: platform, at: [27, 2], width: 10, sections: [it1, it2]}
  L:   {type: signal, kind: exit, facing: right, at: [35, 0]}
  M:   {type: signal, kind: exit, facing: right, at: [35, 4]}
  1:   {type: point, at: [40, 0]}
  j1:  {type: joint, at: [42, 2]}
  2:   {type: point, at: [44, 4]}
  j2:  {type: joint, at: [45.5, 4]}
  j3:  {type: joint, at: [45.5, 0]}
  3:   {type: point, at: [47, 4]}
  j4:  {type: joint, at: [49, 2]}
  4:   {type: point, at: [51, 0]}
  R:   {type: signal, kind: entry, facing: left, at: [57, 0]}
  S:   {type: signal, kind: entry, facing: left, at: [57, 4]}
  ToR: {type: distant, facing: left, at: [59.5, 0]}
  ToS: {type: distant, facing: left, at: [59.5, 4]}
  Z2:  {type: line, at: [66, 0], neighbour: Zawada, block: Eap, normal: in, keepers: [21]}
  Z1:  {type: line, at: [66, 4], neighbour: Zawada, block: Eap, normal: out}
  Bk:  {type: building, at: [27, -4]}

tracks:
  - {from: W2, to: A, section: itW2, length: 3000}
  - {from: W1, to: B, section: itW1, length: 3000}
  - {from: A, to: F, section: itA, length: 200}
  - {from: B, to: G, section: itB, length: 200}
  - {from: F, to: L, section: it2, length: 550, number: 2}
  - {from: G, to: M, section: it1, length: 550, number: 1}
  - {from: L, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: j3, section: iz1, length: 90}
  - {from: 1.minus, to: j1, section: iz1, length: 40}
  - {from: M, to: 2.plus, section: iz2, length: 190}
  - {from: j1, to: 2.minus, section: iz2, length: 40}
  - {from: 2.tip, to: j2, section: iz2, length: 10}
  - {from: j2, to: 3.tip, section: iz3, length: 10}
  - {from: 3.plus, to: S, section: iz3, length: 200}
  - {from: 3.minus, to: j4, section: iz3, length: 40}
  - {from: j3, to: 4.plus, section: iz4, length: 90}
  - {from: j4, to: 4.minus, section: iz4, length: 40}
  - {from: 4.tip, to: R, section: iz4, length: 120}
  - {from: R, to: ToR, section: itZ2, length: 700}
  - {from: ToR, to: Z2, section: itZ2, length: 1500}
  - {from: S, to: ToS, section: itZ1, length: 700}
  - {from: ToS, to: Z1, section: itZ1, length: 1500}
