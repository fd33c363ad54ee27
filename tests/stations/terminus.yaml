# A terminus whose one throat track has a route signal each way, so that a waiting train stands in the way out.
format: 1
name: Test Terminus
speed: 60

elements:
  I:  {type: line, at: [0, 4], neighbour: West, block: none, normal: in}
  O:  {type: line, at: [0, 0], neighbour: West, block: none, normal: out}
  A:  {type: signal, kind: entry, facing: right, at: [8, 4]}
  jO: {type: joint, at: [8, 0]}
  1:  {type: point, at: [16, 4]}
  S:  {type: signal, kind: route, facing: left, at: [20, 4]}
  R:  {type: signal, kind: route, facing: right, at: [32, 4]}
  2:  {type: point, at: [36, 4]}
  C:  {type: signal, kind: exit, facing: left, at: [44, 4]}
  D:  {type: signal, kind: exit, facing: left, at: [44, 8]}
  K1: {type: buffer, train_end: true, at: [60, 4]}
  K2: {type: buffer, train_end: true, at: [60, 8]}

tracks:
  - {from: I, to: A, section: itI, length: 1200}
  - {from: O, to: jO, section: itO, length: 1200}
  - {from: A, to: 1.plus, section: iz1, length: 120}
  - {from: jO, to: 1.minus, section: iz1, length: 120, via: [[12, 0]]}
  - {from: 1.tip, to: S, section: iz1, length: 40}
  - {from: S, to: R, section: itT, length: 400}
  - {from: R, to: 2.tip, section: iz2, length: 40}
  - {from: 2.plus, to: C, section: iz2, length: 120}
  - {from: 2.minus, to: D, section: iz2, length: 120, via: [[40, 8]]}
  - {from: C, to: K1, section: it1, length: 300, number: 1}
  - {from: D, to: K2, section: it2, length: 300, number: 2}
