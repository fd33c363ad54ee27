# Dolina, km 24.35 to 26.05 of the main line: two main tracks that can work by themselves (SM), a loop beside
# each, and a bay for the branch railcar. Track 3 is left westwards on Sz only. The places are invented.
format: 1
name: Dolina
speed: 120

elements:
  Ja2:  {type: line, at: [5, 0], neighbour: Jaworzec, block: Eac, normal: out}
  Ja1:  {type: line, at: [5, 4], neighbour: Jaworzec, block: Eac, normal: in}
  216N: {type: signal, kind: block, facing: right, at: [12, 0]}
  216:  {type: signal, kind: block, facing: left, at: [12.1, 0]}
  215:  {type: signal, kind: block, facing: right, at: [12, 4]}
  215N: {type: signal, kind: block, facing: left, at: [12.1, 4]}
  P222: {type: crossing, category: B, km: 22.2, booms: 4, sections: [it215, it230], at: [15.5, 2]}
  230N: {type: signal, kind: block, facing: right, at: [19, 0]}
  230:  {type: signal, kind: block, facing: left, at: [19.1, 0]}
  229:  {type: signal, kind: block, facing: right, at: [19, 4]}
  229N: {type: signal, kind: block, facing: left, at: [19.1, 4]}
  A:    {type: signal, kind: entry, facing: right, at: [26, 0]}
  B:    {type: signal, kind: entry, facing: right, at: [26, 4]}
  1:    {type: point, at: [30, 0], minus_speed: 60, coupled: 2}
  j1:   {type: joint, at: [32, 2]}
  2:    {type: point, at: [34, 4], minus_speed: 60}
  j2:   {type: joint, at: [35.5, 0]}
  j3:   {type: joint, at: [35.5, 4]}
  3:    {type: point, at: [37, 4], minus_speed: 60, coupled: 4}
  j4:   {type: joint, at: [39, 2]}
  4:    {type: point, at: [41, 0], minus_speed: 60}
  5:    {type: point, at: [43, 4], minus_speed: 60}
  6:    {type: point, at: [43, 0], minus_speed: 60}
  Sz3:  {type: signal, kind: exit, facing: left, shows: substitute, at: [50, 8]}
  F1:   {type: signal, kind: exit, facing: left, at: [50, 4]}
  G2:   {type: signal, kind: exit, facing: left, at: [50, 0]}
  G4:   {type: signal, kind: exit, facing: left, at: [50, -4]}
  6k:   {type: buffer, train_end: true, at: [54, -8]}
  Pe1:  {type: platform, at: [60, -6], width: 8, sections: [it4, it6]}
  Pe2:  {type: platform, at: [58, 2], width: 10, sections: [it1, it2]}
  SM1:  {type: automatic_working, from: B, to: R1, at: [26, 8]}
  SM2:  {type: automatic_working, from: T, to: Ja2, at: [95, -4]}
  LCS:  {type: building, at: [42, -8]}
  K6:   {type: signal, kind: exit, facing: right, at: [66, -8]}
  K4:   {type: signal, kind: exit, facing: right, at: [66, -4]}
  K2:   {type: signal, kind: exit, facing: right, at: [66, 0]}
  L1:   {type: signal, kind: exit, facing: right, at: [66, 4]}
  L3:   {type: signal, kind: exit, facing: right, at: [66, 8]}
  11:   {type: point, at: [73, -4]}
  12:   {type: point, at: [73, 4], minus_speed: 60}
  j5:   {type: joint, at: [76, -2]}
  13:   {type: point, at: [78, 0], minus_speed: 60}
  14:   {type: point, at: [80, 0], minus_speed: 60, coupled: 15}
  j6:   {type: joint, at: [82, 2]}
  15:   {type: point, at: [84, 4], minus_speed: 60}
  j7:   {type: joint, at: [85.5, 0]}
  j8:   {type: joint, at: [85.5, 4]}
  16:   {type: point, at: [87, 4], minus_speed: 60, coupled: 17}
  j9:   {type: joint, at: [89, 2]}
  17:   {type: point, at: [91, 0], minus_speed: 60}
  S:    {type: signal, kind: entry, facing: left, at: [95, 4]}
  T:    {type: signal, kind: entry, facing: left, at: [95, 0]}
  274N: {type: signal, kind: block, facing: right, at: [102, 0]}
  274:  {type: signal, kind: block, facing: left, at: [102.1, 0]}
  275:  {type: signal, kind: block, facing: right, at: [102, 4]}
  275N: {type: signal, kind: block, facing: left, at: [102.1, 4]}
  R2:   {type: line, at: [108, 0], neighbour: Rozstaje, block: Eac, normal: in}
  R1:   {type: line, at: [108, 4], neighbour: Rozstaje, block: Eac, normal: out}

tracks:
  # From Jaworzec.
  - {from: Ja2, to: 216N, section: it216, length: 1400}
  - {from: 216N, to: 216, section: it230, length: 1}
  - {from: 216, to: 230N, section: it230, length: 1400}
  - {from: 230N, to: 230, section: itJa2, length: 1}
  - {from: 230, to: A, section: itJa2, length: 1400}
  - {from: Ja1, to: 215, section: itJa1, length: 1400}
  - {from: 215, to: 215N, section: it215, length: 1}
  - {from: 215N, to: 229, section: it215, length: 1400}
  - {from: 229, to: 229N, section: it229, length: 1}
  - {from: 229N, to: B, section: it229, length: 1400}
  # The west throat.
  - {from: A, to: 1.tip, section: iz1, length: 120}
  - {from: 1.plus, to: j2, section: iz1, length: 100}
  - {from: 1.minus, to: j1, section: iz1, length: 45}
  - {from: B, to: 2.plus, section: iz2, length: 210}
  - {from: j1, to: 2.minus, section: iz2, length: 45}
  - {from: 2.tip, to: j3, section: iz2, length: 10}
  - {from: j3, to: 3.tip, section: iz3, length: 10}
  - {from: 3.minus, to: j4, section: iz3, length: 45}
  - {from: 3.plus, to: 5.tip, section: iz3, length: 110}
  - {from: 5.plus, to: F1, section: iz3, length: 160}
  - {from: 5.minus, to: Sz3, section: iz3, length: 160, via: [[47, 8]]}
  - {from: j2, to: 4.plus, section: iz4, length: 100}
  - {from: j4, to: 4.minus, section: iz4, length: 45}
  - {from: 4.tip, to: 6.tip, section: iz4, length: 20}
  - {from: 6.plus, to: G2, section: iz4, length: 160}
  - {from: 6.minus, to: G4, section: iz4, length: 160, via: [[47, -4]]}
  # The station tracks.
  - {from: 6k, to: K6, section: it6, length: 200, number: 6}
  - {from: G4, to: K4, section: it4, length: 700, number: 4}
  - {from: G2, to: K2, section: it2, length: 700, number: 2}
  - {from: F1, to: L1, section: it1, length: 700, number: 1}
  - {from: Sz3, to: L3, section: it3, length: 700, number: 3}
  # The east throat.
  - {from: K6, to: 11.minus, section: iz11, length: 110, via: [[69, -8]]}
  - {from: K4, to: 11.plus, section: iz11, length: 110}
  - {from: 11.tip, to: j5, section: iz11, length: 20, via: [[74, -4]]}
  - {from: j5, to: 13.minus, section: iz13, length: 50}
  - {from: K2, to: 13.plus, section: iz13, length: 180}
  - {from: 13.tip, to: 14.tip, section: iz13, length: 10}
  - {from: 14.plus, to: j7, section: iz13, length: 100}
  - {from: 14.minus, to: j6, section: iz13, length: 45}
  - {from: L1, to: 12.plus, section: iz12, length: 160}
  - {from: L3, to: 12.minus, section: iz12, length: 160, via: [[69, 8]]}
  - {from: 12.tip, to: 15.plus, section: iz12, length: 120}
  - {from: j6, to: 15.minus, section: iz12, length: 45}
  - {from: 15.tip, to: j8, section: iz12, length: 10}
  - {from: j8, to: 16.tip, section: iz16, length: 10}
  - {from: 16.minus, to: j9, section: iz16, length: 45}
  - {from: 16.plus, to: S, section: iz16, length: 200}
  - {from: j7, to: 17.plus, section: iz17, length: 100}
  - {from: j9, to: 17.minus, section: iz17, length: 45}
  - {from: 17.tip, to: T, section: iz17, length: 110}
  # Half of the line to Rozstaje.
  - {from: T, to: 274N, section: it274, length: 1400}
  - {from: 274N, to: 274, section: it274, length: 1}
  - {from: 274, to: R2, section: itR2, length: 750}
  - {from: S, to: 275, section: itR1, length: 1400}
  - {from: 275, to: 275N, section: itR1, length: 1}
  - {from: 275N, to: R1, section: it275, length: 750}
