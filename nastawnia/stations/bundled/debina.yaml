# A junction on a double main line. The branch from Nowy Grąd passes under the main line and joins it from the
# south. The branch to Zagaje leaves tracks 5, 7 and 9 by a throat of its own, which the subordinate box Db1
# works. The places are invented.
format: 1
name: Dębina
speed: 120

elements:
  # The lines from the west
  N:    {type: line, at: [-6, -8], neighbour: Nowy Grąd, block: Eac}
  W2:   {type: line, at: [-6, 0], neighbour: Wilczyn, block: Eac95, aspects: 4, sections: 4, normal: out}
  W1:   {type: line, at: [-6, 5], neighbour: Wilczyn, block: Eac95, aspects: 4, sections: 4, normal: in, column: true}
  P17:  {type: crossing, category: B, km: 1.7, sections: [itN], at: [4.2, -8]}
  Wd2:  {type: flyover, at: [13, 0]}
  Wd1:  {type: flyover, at: [18, 5]}
  A:    {type: signal, kind: entry, facing: right, at: [26, 0]}
  B:    {type: signal, kind: entry, facing: right, at: [26, 5]}
  C:    {type: signal, kind: entry, facing: right, at: [26, 10]}

  # The west throat
  1:    {type: point, at: [30, 5], minus_speed: 60, coupled: 2}
  j1:   {type: joint, at: [32.5, 2.5]}
  2:    {type: point, at: [35, 0], minus_speed: 60}
  3:    {type: point, at: [39, 0], minus_speed: 60}
  j2:   {type: joint, at: [38, 5]}
  j3:   {type: joint, at: [41.5, 2.5]}
  4:    {type: slip, at: [44, 5]}
  j4:   {type: joint, at: [46.5, 7.5]}
  Ck:   {type: shunt_end, facing: left, at: [30, 10]}
  Tm1:  {type: signal, kind: shunt, facing: right, at: [42, 10]}
  5:    {type: slip, at: [49, 10]}
  j5:   {type: joint, at: [51.5, 12.5]}
  6:    {type: point, at: [54, 15]}
  j6:   {type: joint, at: [56.5, 17.5]}
  7:    {type: slip, single: true, at: [59, 20]}
  j7:   {type: joint, at: [45, 0]}
  8:    {type: point, at: [49, 0], minus_speed: 60, coupled: 9}
  j8:   {type: joint, at: [51.5, -2.5]}
  9k:   {type: buffer, at: [48, -5]}
  9:    {type: point, at: [54, -5], minus_speed: 60}
  10:   {type: point, at: [58, -5]}
  j9:   {type: joint, at: [52, 5]}
  j10:  {type: joint, at: [56, 10]}

  # The stabling sidings
  11k:  {type: buffer, at: [23, 20]}
  13k:  {type: buffer, at: [23, 25]}
  15k:  {type: buffer, at: [23, 30]}
  Tm11: {type: signal, kind: shunt, facing: right, at: [35, 20]}
  Tm12: {type: signal, kind: shunt, facing: right, at: [35, 25]}
  Tm13: {type: signal, kind: shunt, facing: right, at: [35, 30]}
  11:   {type: point, at: [43, 25]}
  12:   {type: point, at: [48, 20]}
  Wk11: {type: derailer, at: [51.5, 20]}
  j11:  {type: joint, at: [54, 20]}

  # The station tracks
  E6:   {type: signal, kind: exit, facing: left, at: [67, -10]}
  E4:   {type: signal, kind: exit, facing: left, at: [67, -5]}
  E2:   {type: signal, kind: exit, facing: left, at: [67, 0]}
  E1:   {type: signal, kind: exit, facing: left, at: [67, 5]}
  E3:   {type: signal, kind: exit, facing: left, shunt: true, at: [67, 10]}
  E5:   {type: signal, kind: exit, facing: left, shunt: true, at: [67, 15]}
  E7:   {type: signal, kind: exit, facing: left, shunt: true, at: [67, 20]}
  E9:   {type: signal, kind: exit, facing: left, shunt: true, at: [67, 25]}
  Pe1:  {type: platform, at: [79, -2.5], width: 15, sections: [it2, it4]}
  Pe2:  {type: platform, at: [79, 7.5], width: 15, sections: [it1, it3]}
  Pe3:  {type: platform, at: [79, 17.5], width: 15, sections: [it5, it7]}
  L6:   {type: signal, kind: exit, facing: right, shunt: true, at: [91, -10]}
  L4:   {type: signal, kind: exit, facing: right, at: [91, -5]}
  L2:   {type: signal, kind: exit, facing: right, at: [91, 0]}
  L1:   {type: signal, kind: exit, facing: right, at: [91, 5]}
  L3:   {type: signal, kind: exit, facing: right, at: [91, 10]}
  M5:   {type: signal, kind: exit, facing: right, shunt: true, at: [91, 15]}
  M7:   {type: signal, kind: exit, facing: right, shunt: true, at: [91, 20]}
  M9:   {type: signal, kind: exit, facing: right, shunt: true, at: [91, 25]}
  SM1:  {type: automatic_working, from: B, to: X1, via: [L1], at: [85, 3.2]}
  SM2:  {type: automatic_working, from: R, to: W2, via: [E2], at: [73, 2.8]}
  Db:   {type: building, at: [56, -12]}

  # The east throat of the main line. Odł switches the overhead line on over the loading road, track 8.
  21:   {type: point, at: [95, -10], coupled: 22}
  Wk21: {type: derailer, at: [101, -10]}
  Tm21: {type: signal, kind: shunt, facing: left, at: [105, -10]}
  8k:   {type: buffer, at: [118, -10]}
  Odł:  {type: device, special: true, at: [112, -13]}
  j21:  {type: joint, at: [97.5, -7.5]}
  22:   {type: point, at: [100, -5]}
  23:   {type: point, at: [104, -5], minus_speed: 60, coupled: 24}
  23k:  {type: buffer, at: [110, -5]}
  j22:  {type: joint, at: [106.5, -2.5]}
  24:   {type: point, at: [109, 0], minus_speed: 60}
  25:   {type: point, at: [104, 10], minus_speed: 60, coupled: 26}
  25k:  {type: buffer, at: [110, 10]}
  j23:  {type: joint, at: [106.5, 7.5]}
  26:   {type: point, at: [109, 5], minus_speed: 60}
  j24:  {type: joint, at: [111.5, 0]}
  j25:  {type: joint, at: [111.5, 5]}
  27:   {type: point, at: [114, 0], coupled: 30}
  28:   {type: point, at: [114, 5], coupled: 29}
  K1:   {type: diamond, at: [116.5, 2.5]}
  j26:  {type: joint, at: [115.5, 3.5]}
  j27:  {type: joint, at: [117.5, 3.5]}
  29:   {type: point, at: [119, 0]}
  30:   {type: point, at: [119, 5]}
  R:    {type: signal, kind: entry, facing: left, at: [124, 0]}
  S:    {type: signal, kind: entry, facing: left, at: [124, 5]}

  # The throat of the Zagaje branch
  41:   {type: point, at: [95, 25], coupled: 42}
  j41:  {type: joint, at: [97.5, 22.5]}
  42:   {type: point, at: [100, 20]}
  43:   {type: point, at: [104, 20], coupled: 44}
  43k:  {type: buffer, at: [110, 20]}
  j42:  {type: joint, at: [106.5, 17.5]}
  44:   {type: point, at: [109, 15]}
  Wk41: {type: derailer, at: [101, 25]}
  Tm41: {type: signal, kind: shunt, facing: left, at: [105, 25]}
  Tm42: {type: signal, kind: shunt, facing: left, at: [113, 15]}
  Tk:   {type: shunt_end, facing: right, at: [120, 15]}
  T:    {type: signal, kind: entry, facing: left, at: [124, 15]}

  # The goods yard
  Tm51: {type: signal, kind: shunt, facing: right, at: [115, 25]}
  51:   {type: point, at: [118, 25]}
  52:   {type: point, at: [123, 30]}
  Tm52: {type: signal, kind: shunt, facing: left, at: [131, 25]}
  Tm53: {type: signal, kind: shunt, facing: left, at: [131, 30]}
  Tm54: {type: signal, kind: shunt, facing: left, at: [131, 35]}
  51k:  {type: buffer, at: [143, 25]}
  53k:  {type: buffer, at: [143, 30]}
  55k:  {type: buffer, at: [143, 35]}
  Rm1:  {type: shunting_area, sections: [it9a, iz51, it51, it53, it55], protection: {Wk41: plus}, at: [117, 32]}

  # The lines to the east
  P44:  {type: crossing, category: B, km: 4.4, booms: 4, sections: [itX1, itX2], at: [136, 2.5]}
  ToT:  {type: distant, facing: left, at: [131, 15]}
  P2:   {type: crossing, category: C, km: 0.2, sections: [itZ], at: [136, 15]}
  X2:   {type: line, at: [149, 0], neighbour: Klonowiec, block: electronic, normal: in}
  X1:   {type: line, at: [149, 5], neighbour: Klonowiec, block: electronic, normal: out}
  Z:    {type: line, at: [149, 15], neighbour: Zagaje, block: none}

  # The station block. Each track has a row: the consent, the order to leave, the order to enter, the order for Sz.
  Db1:  {type: subordinate_box, works: [M5, M7, M9, T, Tm41, Tm42, 41, 42, 43, 44, Wk41], at: [102, 32]}
  Oz5:  {type: consent, from: [A, B, C], to: M5, at: [69, 31]}
  Oz7:  {type: consent, from: [A, B, C], to: M7, at: [69, 34]}
  Oz9:  {type: consent, from: [A, B, C], to: M9, at: [69, 37]}
  Dn5Z: {type: order, from: M5, to: Z, at: [75, 31]}
  Dn7Z: {type: order, from: M7, to: Z, at: [75, 34]}
  Dn9Z: {type: order, from: M9, to: Z, at: [75, 37]}
  DnZ5: {type: order, from: T, to: E5, at: [82, 31]}
  DnZ7: {type: order, from: T, to: E7, at: [82, 34]}
  DnZ9: {type: order, from: T, to: E9, at: [82, 37]}
  DnSzM5: {type: substitute_order, from: M5, at: [90, 31]}
  DnSzM7: {type: substitute_order, from: M7, at: [90, 34]}
  DnSzM9: {type: substitute_order, from: M9, at: [90, 37]}
  DnSzT: {type: substitute_order, from: T, at: [98, 37]}
  iT:   {type: indicator, signal: T, facing: left, at: [104, 37]}

tracks:
  - {from: N, to: C, section: itN, length: 3900, via: [[5, -8], [23, 10]]}
  - {from: W2, to: A, section: itW2, length: 4400}
  - {from: W1, to: B, section: itW1, length: 4400}

  - {from: B, to: 1.tip, section: iz1, length: 120}
  - {from: 1.plus, to: j2, section: iz1, length: 130}
  - {from: 1.minus, to: j1, section: iz1, length: 50}
  - {from: A, to: 2.plus, section: iz2, length: 220}
  - {from: j1, to: 2.minus, section: iz2, length: 50}
  - {from: 2.tip, to: 3.tip, section: iz2, length: 20}
  - {from: 3.plus, to: j7, section: iz2, length: 70}
  - {from: 3.minus, to: j3, section: iz2, length: 45}
  - {from: j2, to: 4.a1, section: iz4, length: 70}
  - {from: j3, to: 4.b1, section: iz4, length: 35}
  - {from: 4.a2, to: j9, section: iz4, length: 60}
  - {from: 4.b2, to: j4, section: iz4, length: 30}
  - {from: j9, to: E1, section: it1a, length: 120}
  - {from: C, to: Ck, section: itC, length: 100}
  - {from: Ck, to: Tm1, section: itC, length: 220}
  - {from: Tm1, to: 5.a1, section: iz5, length: 60}
  - {from: j4, to: 5.b1, section: iz5, length: 30}
  - {from: 5.a2, to: j10, section: iz5, length: 45}
  - {from: 5.b2, to: j5, section: iz5, length: 30}
  - {from: j10, to: E3, section: it3a, length: 100}
  - {from: j5, to: 6.tip, section: iz6, length: 15}
  - {from: 6.plus, to: E5, section: iz6, length: 130}
  - {from: 6.minus, to: j6, section: iz6, length: 40}
  - {from: j6, to: 7.b2, section: iz7, length: 30}
  - {from: j11, to: 7.a2, section: iz7, length: 40}
  - {from: 7.b1, to: E9, section: iz7, length: 100, via: [[64, 25]]}
  - {from: 7.a1, to: E7, section: iz7, length: 100}
  - {from: j7, to: 8.tip, section: iz8, length: 20}
  - {from: 8.plus, to: E2, section: iz8, length: 180}
  - {from: 8.minus, to: j8, section: iz8, length: 50}
  - {from: j8, to: 9.minus, section: iz9, length: 50}
  - {from: 9k, to: 9.plus, section: iz9, length: 70}
  - {from: 9.tip, to: 10.tip, section: iz9, length: 15}
  - {from: 10.plus, to: E4, section: iz9, length: 100}
  - {from: 10.minus, to: E6, section: iz9, length: 100, via: [[63, -10]]}

  - {from: 11k, to: Tm11, section: it11, length: 200, number: 11}
  - {from: 13k, to: Tm12, section: it13, length: 200, number: 13}
  - {from: 15k, to: Tm13, section: it15, length: 200, number: 15}
  - {from: Tm11, to: 12.plus, section: iz11, length: 90}
  - {from: Tm12, to: 11.plus, section: iz11, length: 55}
  - {from: Tm13, to: 11.minus, section: iz11, length: 55, via: [[38, 30]]}
  - {from: 11.tip, to: 12.minus, section: iz11, length: 40}
  - {from: 12.tip, to: Wk11, section: iz11, length: 15}
  - {from: Wk11, to: j11, section: iz11, length: 10}

  - {from: E6, to: L6, section: it6, length: 750, number: 6}
  - {from: E4, to: L4, section: it4, length: 750, number: 4}
  - {from: E2, to: L2, section: it2, length: 780, number: 2}
  - {from: E1, to: L1, section: it1, length: 780, number: 1}
  - {from: E3, to: L3, section: it3, length: 750, number: 3}
  - {from: E5, to: M5, section: it5, length: 700, number: 5}
  - {from: E7, to: M7, section: it7, length: 660, number: 7}
  - {from: E9, to: M9, section: it9, length: 660, number: 9}

  - {from: L6, to: 21.tip, section: iz21, length: 60}
  - {from: 21.plus, to: Wk21, section: iz21, length: 60}
  - {from: Wk21, to: Tm21, section: iz21, length: 15}
  - {from: Tm21, to: 8k, section: it8, length: 220, number: 8}
  - {from: 21.minus, to: j21, section: iz21, length: 40}
  - {from: j21, to: 22.minus, section: iz22, length: 40}
  - {from: L4, to: 22.plus, section: iz22, length: 140}
  - {from: 22.tip, to: 23.tip, section: iz22, length: 15}
  - {from: 23.plus, to: 23k, section: iz22, length: 70}
  - {from: 23.minus, to: j22, section: iz22, length: 50}
  - {from: j22, to: 24.minus, section: iz24, length: 50}
  - {from: L2, to: 24.plus, section: iz24, length: 240}
  - {from: 24.tip, to: j24, section: iz24, length: 10}
  - {from: L3, to: 25.tip, section: iz25, length: 140}
  - {from: 25.plus, to: 25k, section: iz25, length: 70}
  - {from: 25.minus, to: j23, section: iz25, length: 50}
  - {from: j23, to: 26.minus, section: iz26, length: 50}
  - {from: L1, to: 26.plus, section: iz26, length: 240}
  - {from: 26.tip, to: j25, section: iz26, length: 10}
  - {from: j24, to: 27.tip, section: iz27, length: 10}
  - {from: 27.plus, to: 29.plus, section: iz27, length: 90}
  - {from: 27.minus, to: K1.a1, section: iz27, length: 45}
  - {from: K1.a2, to: j27, section: iz27, length: 15}
  - {from: j26, to: K1.b1, section: iz27, length: 15}
  - {from: K1.b2, to: 29.minus, section: iz27, length: 45}
  - {from: 29.tip, to: R, section: iz27, length: 130}
  - {from: j25, to: 28.tip, section: iz28, length: 10}
  - {from: 28.plus, to: 30.plus, section: iz28, length: 90}
  - {from: 28.minus, to: j26, section: iz28, length: 30}
  - {from: j27, to: 30.minus, section: iz28, length: 30}
  - {from: 30.tip, to: S, section: iz28, length: 130}

  - {from: M9, to: 41.tip, section: iz41, length: 60}
  - {from: 41.plus, to: Wk41, section: iz41, length: 60}
  - {from: Wk41, to: Tm41, section: iz41, length: 15}
  - {from: 41.minus, to: j41, section: iz41, length: 40}
  - {from: j41, to: 42.minus, section: iz42, length: 40}
  - {from: M7, to: 42.plus, section: iz42, length: 140}
  - {from: 42.tip, to: 43.tip, section: iz42, length: 15}
  - {from: 43.plus, to: 43k, section: iz42, length: 70}
  - {from: 43.minus, to: j42, section: iz42, length: 40}
  - {from: j42, to: 44.minus, section: iz44, length: 40}
  - {from: M5, to: 44.plus, section: iz44, length: 230}
  - {from: 44.tip, to: Tm42, section: iz44, length: 20}
  - {from: Tm42, to: Tk, section: itT, length: 180}
  - {from: Tk, to: T, section: itT, length: 100}

  - {from: Tm41, to: Tm51, section: it9a, length: 220, number: 9a}
  - {from: Tm51, to: 51.tip, section: iz51, length: 15}
  - {from: 51.plus, to: Tm52, section: iz51, length: 90}
  - {from: 51.minus, to: 52.tip, section: iz51, length: 40}
  - {from: 52.plus, to: Tm53, section: iz51, length: 55}
  - {from: 52.minus, to: Tm54, section: iz51, length: 55, via: [[128, 35]]}
  - {from: Tm52, to: 51k, section: it51, length: 300, number: 51}
  - {from: Tm53, to: 53k, section: it53, length: 300, number: 53}
  - {from: Tm54, to: 55k, section: it55, length: 300, number: 55}

  - {from: R, to: X2, section: itX2, length: 4200}
  - {from: S, to: X1, section: itX1, length: 4200}
  - {from: T, to: ToT, section: itZ, length: 1000}
  - {from: ToT, to: Z, section: itZ, length: 2600}

detection: {it6: confirmed-counter, it9: confirmed-counter}
