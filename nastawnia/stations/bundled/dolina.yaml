# A control area of five posts. The places are invented.
#
# Top row, the double main line:  Jaworzec -Eac- Dolina -Eac- Rozstaje -Eap- Wielgów
# Below, the single branch:       Rozstaje -Ea- Brzezina -APO- Cisowa -Eap- Modrzewie -C- Turnia
#
# Kilometres grow to the right in every row. Block signals and crossings are named by their hectometre.
format: 1
name: LCS Dolina

posts:
  Dl: {station: dolina/dolina.yaml, at: [0, 0]}
  Rz: {station: dolina/rozstaje.yaml, at: [116, 0]}
  Bz: {station: dolina/brzezina.yaml, at: [2, 28]}
  Cs: {station: dolina/cisowa.yaml, at: [102, 28]}
  Md: {station: dolina/modrzewie.yaml, at: [36, 48]}

links:
  - [Dl:R1, Rz:D1]
  - [Dl:R2, Rz:D2]
  - [Rz:Br, Bz:R]
  - [Bz:Ci, Cs:Br]
  - [Cs:Mo, Md:Ci]
