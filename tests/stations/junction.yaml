# What the acceptance station lacks: facing points in an overlap, a track of two sections, an intermediate
# signal, a diamond, a terminal track, an SKP post, and lines with no block or no entry signal.
format: 1
name: Test Junction
speed: 160

elements:
  W:  {type: line, at: [0, 0], neighbour: West, block: Eap, skp: true}
  A:  {type: signal, kind: entry, facing: right, at: [8, 0]}
  1:  {type: point, at: [12, 0], minus_speed: 100}
  C:  {type: signal, kind: exit, facing: left, at: [20, 0]}
  D:  {type: signal, kind: exit, facing: left, at: [20, 4]}
  j1: {type: joint, at: [27, 0]}
  E:  {type: signal, kind: exit, facing: right, at: [34, 0]}
  F:  {type: signal, kind: exit, facing: right, at: [34, 4]}
  2:  {type: point, at: [38, 0], minus_speed: 60}
  j2: {type: joint, at: [42, 0]}
  K1: {type: diamond, at: [46, 0]}
  j3: {type: joint, at: [50, -4]}
  G:  {type: signal, kind: route, facing: right, at: [52, 0]}
  H:  {type: signal, kind: route, facing: right, at: [48, -8]}
  Hk: {type: buffer, train_end: true, at: [58, -8]}
  B:  {type: signal, kind: entry, facing: left, at: [60, 0]}
  X:  {type: line, at: [68, 0], neighbour: East, block: none}
  Y:  {type: line, at: [68, -4], neighbour: North, block: none}

tracks:
  - {from: W, to: A, section: itW, length: 3000}
  - {from: A, to: 1.tip, section: iz1, length: 150}
  - {from: 1.plus, to: C, section: iz1, length: 120}
  - {from: 1.minus, to: D, section: iz1, length: 120, via: [[16, 4]]}
  - {from: C, to: j1, section: it1a, length: 500}
  - {from: j1, to: E, section: it1b, length: 150, number: 1}
  - {from: D, to: F, section: it2, length: 650, number: 2}
  - {from: E, to: 2.tip, section: iz2, length: 30}
  - {from: 2.plus, to: j2, section: iz2, length: 40}
  - {from: 2.minus, to: H, section: iz2, length: 120, via: [[46, -8]]}
  - {from: j2, to: K1.a1, section: izK1, length: 40}
  - {from: K1.a2, to: G, section: izK1, length: 40}
  - {from: F, to: K1.b1, section: izK1, length: 120, via: [[42, 4]]}
  - {from: K1.b2, to: j3, section: izK1, length: 40}
  - {from: j3, to: Y, section: itY, length: 2000}
  - {from: H, to: Hk, section: it7, length: 400, number: 7}
  - {from: G, to: B, section: itB, length: 300}
  - {from: B, to: X, section: itX, length: 2000}
