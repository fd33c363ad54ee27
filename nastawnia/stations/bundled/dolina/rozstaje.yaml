# Rozstaje, km 30.35 to 30.90 of the main line and km 0 of the branch: a junction with no station tracks.
# The left track to and from Wielgów needs NO and NP. The places are invented.
format: 1
name: Rozstaje
speed: 120

elements:
  D2:   {type: line, at: [3, 0], neighbour: Dolina, block: Eac, normal: out}
  D1:   {type: line, at: [3, 4], neighbour: Dolina, block: Eac, normal: in}
  290N: {type: signal, kind: block, facing: right, at: [9, 0]}
  290:  {type: signal, kind: block, facing: left, at: [9.1, 0]}
  289:  {type: signal, kind: block, facing: right, at: [9, 4]}
  289N: {type: signal, kind: block, facing: left, at: [9.1, 4]}
  P296: {type: crossing, category: B, km: 29.6, sections: [it289, itD2], at: [12.5, 2]}
  A:    {type: signal, kind: entry, facing: right, at: [16, 0]}
  B:    {type: signal, kind: entry, facing: right, at: [16, 4]}
  1:    {type: point, at: [19, 4], minus_speed: 60, coupled: 2}
  j1:   {type: joint, at: [21, 2]}
  2:    {type: point, at: [23, 0], minus_speed: 60}
  3:    {type: point, at: [25, 0], minus_speed: 60, coupled: 4}
  j2:   {type: joint, at: [24, 4]}
  j3:   {type: joint, at: [27, 2]}
  4:    {type: point, at: [29, 4], minus_speed: 60}
  5:    {type: point, at: [31, 4], minus_speed: 60}
  Nast: {type: building, at: [24, 8]}
  E:    {type: signal, kind: entry, facing: left, at: [39, 10]}
  F:    {type: signal, kind: entry, facing: left, at: [39, 4]}
  G:    {type: signal, kind: entry, facing: left, at: [39, 0]}
  ToF:  {type: distant, facing: left, at: [44, 4]}
  ToG:  {type: distant, facing: left, at: [44, 0]}
  P328: {type: crossing, category: B, km: 32.8, sections: [itW1, itW2], at: [48, 2]}
  W2:   {type: line, at: [58, 0], neighbour: Wielgów, block: Eap, normal: in}
  W1:   {type: line, at: [58, 4], neighbour: Wielgów, block: Eap, normal: out}
  Br:   {type: line, at: [58, 10], neighbour: Brzezina, block: Ea, sections: 1}

tracks:
  - {from: D2, to: 290N, section: it290, length: 750}
  - {from: 290N, to: 290, section: itD2, length: 1}
  - {from: 290, to: A, section: itD2, length: 1400}
  - {from: D1, to: 289, section: itD1, length: 750}
  - {from: 289, to: 289N, section: it289, length: 1}
  - {from: 289N, to: B, section: it289, length: 1400}
  - {from: B, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: j2, section: iz1, length: 100}
  - {from: 1.minus, to: j1, section: iz1, length: 45}
  - {from: A, to: 2.plus, section: iz2, length: 200}
  - {from: j1, to: 2.minus, section: iz2, length: 45}
  - {from: 2.tip, to: 3.tip, section: iz2, length: 20}
  - {from: 3.minus, to: j3, section: iz2, length: 45}
  - {from: 3.plus, to: G, section: iz2, length: 330}
  - {from: j2, to: 4.plus, section: iz4, length: 100}
  - {from: j3, to: 4.minus, section: iz4, length: 45}
  - {from: 4.tip, to: 5.tip, section: iz4, length: 20}
  - {from: 5.plus, to: F, section: iz4, length: 220}
  - {from: 5.minus, to: E, section: iz4, length: 220, via: [[37, 10]]}
  - {from: G, to: ToG, section: itW2, length: 1000}
  - {from: ToG, to: W2, section: itW2, length: 3200}
  - {from: F, to: ToF, section: itW1, length: 1000}
  - {from: ToF, to: W1, section: itW1, length: 3200}
  - {from: E, to: Br, section: itBr, length: 700}
