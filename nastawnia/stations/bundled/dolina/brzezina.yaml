# Brzezina, km 3.85 to 4.95 of the branch: a passing place. Beyond it lie the halt at Łęgi and an automatic block
# post. The places are invented.
format: 1
name: Brzezina
speed: 100

elements:
  R:    {type: line, at: [3, 0], neighbour: Rozstaje, block: Ea}
  13:   {type: signal, kind: block, facing: right, at: [10, 0]}
  14:   {type: signal, kind: block, facing: left, at: [10.1, 0]}
  P20:  {type: crossing, category: C, km: 2.0, sections: [it13], at: [13.5, 0]}
  27:   {type: signal, kind: block, facing: right, at: [17, 0]}
  28:   {type: signal, kind: block, facing: left, at: [17.1, 0]}
  A:    {type: signal, kind: entry, facing: right, at: [24, 0]}
  1:    {type: point, at: [28, 0]}
  D1:   {type: signal, kind: exit, facing: left, at: [35, 0]}
  D2:   {type: signal, kind: exit, facing: left, at: [35, -4]}
  Pe1:  {type: platform, at: [42, -2], width: 8, sections: [it1, it2]}
  Bz:   {type: building, at: [42, 4]}
  G2:   {type: signal, kind: exit, facing: right, at: [49, -4]}
  G1:   {type: signal, kind: exit, facing: right, at: [49, 0]}
  11:   {type: point, at: [56, 0]}
  K:    {type: signal, kind: entry, facing: left, at: [60, 0]}
  ToK:  {type: distant, facing: left, at: [64, 0]}
  P66:  {type: crossing, category: B, km: 6.6, sections: [itCi], at: [67, 0]}
  Łęgi: {type: platform, at: [71, -1.5], width: 4, sections: [itCi]}
  To93A: {type: distant, facing: right, at: [73.6, 0]}
  93A:  {type: signal, kind: block, facing: right, at: [76, 0]}
  93B:  {type: signal, kind: block, facing: left, at: [79, 0]}
  To93B: {type: distant, facing: left, at: [81.5, 0]}
  Ci:   {type: line, at: [89, 0], neighbour: Cisowa, block: APO}

tracks:
  - {from: R, to: 13, section: itR, length: 400}
  - {from: 13, to: 14, section: it13, length: 1}
  - {from: 14, to: 27, section: it13, length: 1400}
  - {from: 27, to: 28, section: it27, length: 1}
  - {from: 28, to: A, section: it27, length: 1100}
  - {from: A, to: 1.tip, section: iz1, length: 110}
  - {from: 1.plus, to: D1, section: iz1, length: 160}
  - {from: 1.minus, to: D2, section: iz1, length: 160, via: [[32, -4]]}
  - {from: D1, to: G1, section: it1, length: 560, number: 1}
  - {from: D2, to: G2, section: it2, length: 560, number: 2}
  - {from: G1, to: 11.plus, section: iz11, length: 160}
  - {from: G2, to: 11.minus, section: iz11, length: 160, via: [[52, -4]]}
  - {from: 11.tip, to: K, section: iz11, length: 110}
  - {from: K, to: ToK, section: itCi, length: 700}
  - {from: ToK, to: To93A, section: itCi, length: 2900}
  - {from: To93A, to: 93A, section: itCi, length: 700}
  - {from: 93A, to: 93B, section: it93, length: 100}
  - {from: 93B, to: To93B, section: it93A, length: 700}
  - {from: To93B, to: Ci, section: it93A, length: 1250}
