# A station whose right end is worked by a subordinate box, on a double line with block signals.
format: 1
name: Test District
speed: 120

elements:
  W:   {type: line, at: [0, 0], neighbour: West, block: Eac, normal: in, column: true, sections: 4}
  V:   {type: line, at: [0, -4], neighbour: West, block: Eap, normal: out}
  A:   {type: signal, kind: entry, facing: right, at: [16, 0]}
  B:   {type: signal, kind: entry, facing: right, at: [16, -4]}
  C:   {type: signal, kind: exit, facing: left, at: [22, 0]}
  D:   {type: signal, kind: exit, facing: left, at: [22, -4]}
  G:   {type: signal, kind: route, facing: right, shows: stop, at: [30, -12]}
  Sz3: {type: signal, kind: exit, facing: left, shows: substitute, at: [22, -12]}
  Gk:  {type: buffer, at: [36, -12]}
  U:   {type: line, at: [10, -12], neighbour: North, block: none}
  E:   {type: signal, kind: exit, facing: right, at: [40, 0]}
  F:   {type: signal, kind: exit, facing: right, at: [40, -4]}
  11:  {type: point, at: [48, 0]}
  H:   {type: signal, kind: entry, facing: left, at: [53, 0]}
  X:   {type: line, at: [68, 0], neighbour: East, block: Eac95}
  TD1: {type: subordinate_box, works: [F, H, 11], at: [50, -6]}
  Dn2X: {type: order, from: F, to: X, at: [44, -10]}
  DnH1: {type: order, from: H, to: C, at: [50, -10]}
  DnH2: {type: order, from: H, to: D, at: [56, -10]}
  DnSzH: {type: substitute_order, from: H, at: [62, -10]}
  Oz:  {type: consent, from: B, to: F, at: [44, -12]}
  SM1: {type: automatic_working, from: A, to: X, at: [31, -1.6]}

tracks:
  - {from: W, to: A, section: itW, length: 5200}
  - {from: V, to: B, section: itV, length: 5200}
  - {from: A, to: C, section: itA, length: 300}
  - {from: B, to: D, section: itB, length: 300}
  - {from: C, to: E, section: it1, length: 750, number: 1}
  - {from: D, to: F, section: it2, length: 750, number: 2}
  - {from: E, to: 11.plus, section: iz11, length: 150}
  - {from: F, to: 11.minus, section: iz11, length: 150, via: [[44, -4]]}
  - {from: 11.tip, to: H, section: iz11, length: 150}
  - {from: H, to: X, section: itX, length: 3900}
  - {from: U, to: Sz3, section: itU, length: 1500}
  - {from: Sz3, to: G, section: it3, length: 300, number: 3}
  - {from: G, to: Gk, section: it3a, length: 100}
