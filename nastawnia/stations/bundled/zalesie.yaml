# A terminus with a relay installation, at the end of a single line with a type C block. Tracks 1, 2 and 4 end at
# buffers; a locomotive runs round between tracks 3 and 5. Units are stabled on 6 and 8, track 7 is the loading
# road, and 101 is a sawmill's siding out on the line. The places are invented.
format: 1
name: Zalesie
speed: 80
relay: true

elements:
  # The line
  B:     {type: line, at: [-3, 0], neighbour: Borowiec, block: C, skp: true}
  101k:  {type: buffer, at: [-4, 4]}
  Wk101: {type: derailer, at: [7, 4], key: true}
  101:   {type: point, at: [13, 0], key: true, coupled: Wk101}
  ToA:   {type: distant, facing: right, at: [17, 0]}
  ISpA:  {type: repeater, facing: right, at: [21, 0]}
  A:     {type: signal, kind: entry, facing: right, at: [25, 0]}

  # The throat
  P23:   {type: crossing, category: A, km: 2.3, sections: [itP], at: [28.5, 0]}
  s1:    {type: section_marker, at: [31.5, 0]}
  Ak:    {type: shunt_end, facing: left, at: [34, 0]}
  Tm1:   {type: signal, kind: shunt, facing: right, at: [40, 0]}
  1:     {type: point, at: [43, 0]}
  j1:    {type: joint, at: [45, -2]}
  2:     {type: point, at: [47, -4]}
  j2:    {type: joint, at: [49, -6]}
  3:     {type: point, at: [51, -8], coupled: Wk3}
  Wk3:   {type: derailer, at: [57, -12]}
  Tm2:   {type: signal, kind: shunt, facing: left, at: [60, -12]}
  4:     {type: point, at: [63, -12]}
  s2:    {type: section_marker, at: [47, 0]}
  5:     {type: point, at: [50, 0]}
  j3:    {type: joint, at: [52, 2]}
  6:     {type: point, at: [54, 4]}
  C4:    {type: signal, kind: exit, facing: left, shunt: true, at: [61, -8]}
  C2:    {type: signal, kind: exit, facing: left, shunt: true, at: [61, -4]}
  C1:    {type: signal, kind: exit, facing: left, shunt: true, at: [61, 0]}
  C3:    {type: signal, kind: exit, facing: left, shunt: true, at: [61, 4]}
  C5:    {type: signal, kind: exit, facing: left, shunt: true, at: [61, 8]}

  # Platforms and sidings
  Tm3:   {type: signal, kind: shunt, facing: left, at: [70, -16]}
  Tm4:   {type: signal, kind: shunt, facing: left, at: [70, -12]}
  8k:    {type: buffer, at: [82, -16]}
  6k:    {type: buffer, at: [82, -12]}
  4k:    {type: buffer, train_end: true, at: [82, -8]}
  2k:    {type: buffer, train_end: true, at: [82, -4]}
  1k:    {type: buffer, train_end: true, at: [82, 0]}
  Pe1:   {type: platform, at: [72, 2], width: 13, sections: [it1, it3]}
  Pe2:   {type: platform, at: [72, -6], width: 13, sections: [it2, it4]}
  11:    {type: point, at: [76, 8], key: true, coupled: Wk11}
  Wk11:  {type: derailer, at: [70, 12], key: true}
  7k:    {type: buffer, at: [59, 12]}

  # The locomotive release
  E3:    {type: signal, kind: route, facing: right, shows: stop, shunt: true, at: [81, 4]}
  E5:    {type: signal, kind: route, facing: right, shows: stop, shunt: true, at: [81, 8]}
  12:    {type: point, at: [88, 4]}
  Tm11:  {type: signal, kind: shunt, facing: left, at: [91, 4]}
  3k:    {type: buffer, at: [98, 4]}

  Zl:    {type: building, at: [35, -5]}
  Ośw:   {type: device, at: [89, -4]}

tracks:
  - {from: B, to: 101.plus, section: itB, length: 2600}
  - {from: 101.minus, to: Wk101, section: it101, length: 50, via: [[9, 4]]}
  - {from: Wk101, to: 101k, section: it101, length: 250, number: 101}
  - {from: 101.tip, to: ToA, section: itB, length: 900}
  - {from: ToA, to: ISpA, section: itB, length: 500}
  - {from: ISpA, to: A, section: itB, length: 200}

  - {from: A, to: s1, section: itP, length: 200}
  - {from: s1, to: Ak, section: itA, length: 10}
  - {from: Ak, to: Tm1, section: itA, length: 220}
  - {from: Tm1, to: 1.tip, section: iz1, length: 20}
  - {from: 1.minus, to: j1, section: iz1, length: 45}
  - {from: 1.plus, to: s2, section: iz1, length: 45}
  - {from: j1, to: 2.tip, section: iz2, length: 10}
  - {from: 2.plus, to: C2, section: iz2, length: 110}
  - {from: 2.minus, to: j2, section: iz2, length: 45}
  - {from: j2, to: 3.tip, section: iz3, length: 10}
  - {from: 3.plus, to: C4, section: iz3, length: 70}
  - {from: 3.minus, to: Wk3, section: iz3, length: 55, via: [[55, -12]]}
  - {from: Wk3, to: Tm2, section: iz3, length: 15}
  - {from: Tm2, to: 4.tip, section: iz4, length: 15}
  - {from: 4.plus, to: Tm4, section: iz4, length: 55}
  - {from: 4.minus, to: Tm3, section: iz4, length: 55, via: [[67, -16]]}
  - {from: s2, to: 5.tip, section: iz5, length: 10}
  - {from: 5.plus, to: C1, section: iz5, length: 110}
  - {from: 5.minus, to: j3, section: iz5, length: 45}
  - {from: j3, to: 6.tip, section: iz6, length: 10}
  - {from: 6.plus, to: C3, section: iz6, length: 70}
  - {from: 6.minus, to: C5, section: iz6, length: 70, via: [[58, 8]]}

  - {from: Tm3, to: 8k, section: it8, length: 180, number: 8}
  - {from: Tm4, to: 6k, section: it6, length: 180, number: 6}
  - {from: C4, to: 4k, section: it4, length: 280, number: 4}
  - {from: C2, to: 2k, section: it2, length: 300, number: 2}
  - {from: C1, to: 1k, section: it1, length: 320, number: 1}
  - {from: C3, to: E3, section: it3, length: 320, number: 3}
  - {from: C5, to: 11.plus, section: it5, length: 220, number: 5}
  - {from: 11.tip, to: E5, section: it5, length: 100}
  - {from: 11.minus, to: Wk11, section: it7, length: 50, via: [[72, 12]]}
  - {from: Wk11, to: 7k, section: it7, length: 160, number: 7}

  - {from: E3, to: 12.plus, section: iz12, length: 90}
  - {from: E5, to: 12.minus, section: iz12, length: 90, via: [[84, 8]]}
  - {from: 12.tip, to: Tm11, section: iz12, length: 15}
  - {from: Tm11, to: 3k, section: it3a, length: 110, number: 3a}

detection:
  itB: circuit
  itP: circuit
  itA: circuit
  iz1: circuit
  iz2: circuit
  iz3: circuit
  iz4: circuit
  iz5: circuit
  iz6: circuit
  iz12: circuit
  it1: circuit
  it2: circuit
  it3: circuit
  it3a: circuit
  it4: circuit
  it5: circuit
  it6: none
  it7: none
  it8: none
  it101: none
