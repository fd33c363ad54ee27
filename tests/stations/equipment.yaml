# What the other test stations lack: coupled and key-locked points, a slip, a line siding, a shunting area,
# crossings, every kind of detection and of signal, and a relay installation's commands.
format: 1
name: Test Equipment
speed: 120
relay: true

elements:
  W:    {type: line, at: [0, 0], neighbour: West, block: Eap}
  101:  {type: point, at: [5, 0], key: true, coupled: Wk101}
  Wk101: {type: derailer, at: [1.5, -3.5], key: true}
  101k: {type: buffer, at: [-5, -3.5]}
  ToA:  {type: distant, facing: right, at: [14, 0]}
  A:    {type: signal, kind: entry, facing: right, at: [18, 0]}
  P1:   {type: crossing, category: A, sections: [iz1], at: [21, 0]}
  1:    {type: point, at: [24, 0]}
  C:    {type: signal, kind: exit, facing: left, shunt: true, at: [31, 0]}
  D:    {type: signal, kind: exit, facing: left, shunt: true, at: [31, -4]}
  Pe1:  {type: platform, at: [38, -2], width: 8, sections: [it1, it2]}
  SpE:  {type: repeater, facing: right, at: [44, 0]}
  2:    {type: point, at: [44, -4], key: true}
  2k:   {type: buffer, at: [54, -8]}
  E:    {type: signal, kind: exit, facing: right, shunt: true, at: [48, 0]}
  F:    {type: signal, kind: exit, facing: right, shunt: true, at: [48, -4]}
  3:    {type: point, at: [52, -4], coupled: 4ab}
  3k:   {type: buffer, at: [58, -4]}
  j1:   {type: joint, at: [54, -2]}
  4:    {type: slip, at: [56, 0]}
  s4:   {type: section_marker, facing: right, at: [60, 0]}
  Tm4:  {type: signal, kind: shunt, facing: left, at: [62, 4]}
  5:    {type: point, at: [66, 4]}
  Tm5:  {type: signal, kind: shunt, facing: left, at: [73, 4]}
  Tm6:  {type: signal, kind: shunt, facing: left, at: [73, 8]}
  5k:   {type: buffer, at: [84, 4]}
  6k:   {type: buffer, at: [84, 8]}
  R1:   {type: shunting_area, sections: [iz5, it5, it6], at: [66, 9]}
  Tm2:  {type: signal, kind: shunt, facing: left, at: [63, 0]}
  Ek:   {type: shunt_end, facing: right, at: [69, 0]}
  P2:   {type: crossing, category: C, sections: [itB], at: [71, 0]}
  B:    {type: signal, kind: entry, facing: left, at: [74, 0]}
  P3:   {type: crossing, category: B, sections: [itX], at: [82, 0]}
  X:    {type: line, at: [92, 0], neighbour: East, block: Eap}
  iB:   {type: indicator, signal: B, facing: left, at: [74, -5]}
  Ośw:  {type: device, at: [24, 6]}
  Went: {type: device, special: true, at: [30, 6]}
  TE:   {type: building, at: [38, 6]}

tracks:
  - {from: W, to: 101.plus, section: itW, length: 2000}
  - {from: 101.minus, to: Wk101, section: it101, length: 60}
  - {from: Wk101, to: 101k, section: it101, length: 250, number: 101}
  - {from: 101.tip, to: ToA, section: itW, length: 1000}
  - {from: ToA, to: A, section: itW, length: 1000}
  - {from: A, to: 1.tip, section: iz1, length: 150}
  - {from: 1.plus, to: C, section: iz1, length: 60}
  - {from: 1.minus, to: D, section: iz1, length: 60, via: [[28, -4]]}
  - {from: C, to: SpE, section: it1, length: 500, number: 1}
  - {from: SpE, to: E, section: it1, length: 200}
  - {from: D, to: 2.tip, section: it2, length: 500, number: 2}
  - {from: 2.plus, to: F, section: it2, length: 150}
  - {from: 2.minus, to: 2k, section: it4, length: 300, number: 4, via: [[48, -8]]}
  - {from: F, to: 3.tip, section: iz3, length: 60}
  - {from: 3.plus, to: 3k, section: iz3, length: 60}
  - {from: 3.minus, to: j1, section: iz3, length: 30}
  - {from: E, to: 4.a1, section: iz4, length: 110}
  - {from: j1, to: 4.b1, section: iz4, length: 30}
  - {from: 4.a2, to: s4, section: iz4, length: 40}
  - {from: 4.b2, to: Tm4, section: iz4, length: 60, via: [[60, 4]]}
  - {from: Tm4, to: 5.tip, section: iz5, length: 120}
  - {from: 5.plus, to: Tm5, section: iz5, length: 60}
  - {from: 5.minus, to: Tm6, section: iz5, length: 60, via: [[70, 8]]}
  - {from: Tm5, to: 5k, section: it5, length: 300, number: 5}
  - {from: Tm6, to: 6k, section: it6, length: 300, number: 6}
  - {from: s4, to: Tm2, section: itS, length: 20}
  - {from: Tm2, to: Ek, section: itB, length: 260}
  - {from: Ek, to: B, section: itB, length: 100}
  - {from: B, to: X, section: itX, length: 5000}

detection: {it101: none, it4: none, it6: none, it1: circuit, it5: confirmed-counter}
