# Cisowa, km 13.6 to 14.8 of the branch: three tracks, and an attended crossing in the east throat.
# The places are invented.
format: 1
name: Cisowa
speed: 100

elements:
  Br:   {type: line, at: [0, 0], neighbour: Brzezina, block: APO, sections: 1}
  P122: {type: crossing, category: C, km: 12.2, sections: [itBr], at: [7, 0]}
  ToA:  {type: distant, facing: right, at: [13, 0]}
  A:    {type: signal, kind: entry, facing: right, at: [17, 0]}
  1:    {type: point, at: [21, 0]}
  2:    {type: point, at: [24, 0]}
  D3:   {type: signal, kind: exit, facing: left, at: [31, 4]}
  D1:   {type: signal, kind: exit, facing: left, at: [31, 0]}
  D2:   {type: signal, kind: exit, facing: left, at: [31, -4]}
  Pe1:  {type: platform, at: [38, -2], width: 8, sections: [it1, it2]}
  Cs:   {type: building, at: [55, -5]}
  G2:   {type: signal, kind: exit, facing: right, at: [45, -4]}
  G1:   {type: signal, kind: exit, facing: right, at: [45, 0]}
  G3:   {type: signal, kind: exit, facing: right, at: [45, 4]}
  11:   {type: point, at: [52, 0]}
  12:   {type: point, at: [55, 0]}
  j1:   {type: joint, at: [57, 0]}
  P147: {type: crossing, category: A, km: 14.7, sections: [itK], at: [59, 0]}
  K:    {type: signal, kind: entry, facing: left, at: [63, 0]}
  ToK:  {type: distant, facing: left, at: [66.5, 0]}
  P162: {type: crossing, category: C, km: 16.2, sections: [itMo], at: [69.5, 0]}
  Mo:   {type: line, at: [79, 0], neighbour: Modrzewie, block: Eap}

tracks:
  - {from: Br, to: ToA, section: itBr, length: 1600}
  - {from: ToA, to: A, section: itBr, length: 700}
  - {from: A, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: 2.tip, section: iz1, length: 40}
  - {from: 1.minus, to: D3, section: iz1, length: 200, via: [[25, 4]]}
  - {from: 2.plus, to: D1, section: iz1, length: 160}
  - {from: 2.minus, to: D2, section: iz1, length: 160, via: [[28, -4]]}
  - {from: D2, to: G2, section: it2, length: 560, number: 2}
  - {from: D1, to: G1, section: it1, length: 560, number: 1}
  - {from: D3, to: G3, section: it3, length: 560, number: 3}
  - {from: G2, to: 11.minus, section: iz11, length: 160, via: [[48, -4]]}
  - {from: G1, to: 11.plus, section: iz11, length: 160}
  - {from: 11.tip, to: 12.plus, section: iz11, length: 40}
  - {from: G3, to: 12.minus, section: iz11, length: 200, via: [[51, 4]]}
  - {from: 12.tip, to: j1, section: iz11, length: 10}
  - {from: j1, to: K, section: itK, length: 160}
  - {from: K, to: ToK, section: itMo, length: 700}
  - {from: ToK, to: Mo, section: itMo, length: 2700}
