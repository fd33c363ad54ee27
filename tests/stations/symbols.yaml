# One track (itF), point (2), derailer (Wk4), key-locked point (5) and signal (D) that can each take every state
# which Ie-104 gives a colour. The lines have no block, so that an exit needs no preparation.
format: 1
name: Test Symbols
speed: 120
relay: true

elements:
  W:   {type: line, at: [0, 0], neighbour: West, block: none}
  A:   {type: signal, kind: entry, facing: right, at: [8, 0]}
  Tm2: {type: signal, kind: shunt, facing: left, at: [11, 0]}
  Tm1: {type: signal, kind: shunt, facing: right, at: [15, 0]}
  1:   {type: point, at: [18, 0]}
  C:   {type: signal, kind: exit, facing: left, shunt: true, at: [25, 0]}
  D:   {type: signal, kind: exit, facing: left, shunt: true, at: [25, -4]}
  5:   {type: point, key: true, at: [36, -4]}
  5k:  {type: buffer, at: [46, -8]}
  E:   {type: signal, kind: exit, facing: right, shunt: true, at: [43, 0]}
  F:   {type: signal, kind: exit, facing: right, shunt: true, at: [43, -4]}
  j1:  {type: joint, at: [49, -4]}
  2:   {type: point, at: [52, -4]}
  j2:  {type: joint, at: [58, -4]}
  Wk4: {type: derailer, at: [61, -4]}
  Tm4: {type: signal, kind: shunt, facing: left, at: [64, -4]}
  4k:  {type: buffer, at: [74, -4]}
  Tm3: {type: signal, kind: shunt, facing: right, at: [54, -2]}
  3:   {type: point, at: [56, 0]}
  s1:  {type: section_marker, facing: right, at: [60, 0]}
  Ek:  {type: shunt_end, facing: right, at: [66, 0]}
  B:   {type: signal, kind: entry, facing: left, at: [70, 0]}
  X:   {type: line, at: [78, 0], neighbour: East, block: none}
  iD:  {type: indicator, signal: D, facing: left, at: [8, -8]}
  R1:  {type: shunting_area, sections: [itD, iz1, it1, it2, it5, itF, iz2, izW, it4], at: [56, -9]}

tracks:
  - {from: W, to: A, section: itW, length: 3000}
  - {from: A, to: Tm2, section: itA, length: 100}
  - {from: Tm2, to: Tm1, section: itD, length: 200}
  - {from: Tm1, to: 1.tip, section: iz1, length: 40}
  - {from: 1.plus, to: C, section: iz1, length: 80}
  - {from: 1.minus, to: D, section: iz1, length: 80, via: [[22, -4]]}
  - {from: C, to: E, section: it1, length: 700, number: 1}
  - {from: D, to: 5.tip, section: it2, length: 450, number: 2}
  - {from: 5.plus, to: F, section: it2, length: 200}
  - {from: 5.minus, to: 5k, section: it5, length: 200, via: [[40, -8]]}
  - {from: F, to: j1, section: itF, length: 20}
  - {from: j1, to: 2.tip, section: iz2, length: 20}
  - {from: 2.plus, to: j2, section: iz2, length: 90}
  - {from: j2, to: Wk4, section: izW, length: 20}
  - {from: Wk4, to: Tm4, section: izW, length: 20}
  - {from: Tm4, to: 4k, section: it4, length: 200, number: 4}
  - {from: 2.minus, to: Tm3, section: iz2, length: 40}
  - {from: Tm3, to: 3.minus, section: iz3, length: 40}
  - {from: E, to: 3.plus, section: iz3, length: 100}
  - {from: 3.tip, to: s1, section: iz3, length: 30}
  - {from: s1, to: Ek, section: itB, length: 200}
  - {from: Ek, to: B, section: itB, length: 100}
  - {from: B, to: X, section: itX, length: 3000}

detection: {itF: confirmed-counter, iz2: confirmed-counter, izW: confirmed-counter, it5: none}

# Tm3 alone would protect this route; the points are added so that they can be seen as flank protection.
routes:
  - {from: E, to: X, flank: {2: plus, 5: plus, Tm3: stop}}
