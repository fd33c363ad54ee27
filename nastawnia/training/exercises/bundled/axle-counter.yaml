format: 1
title: {en: An axle counter miscounts, pl: Błąd licznika osi}
brief:
  en: >
    Both main tracks show occupied, and neither has a train number. The last shift left wagons on one of them and did
    not write down which. Get train 44114 from Sosnówka through to Lipnik, and the detection back in order. The
    technician is an hour away.
  pl: >
    Oba tory główne wykazują zajętość i na żadnym nie ma numeru pociągu. Poprzednia zmiana zostawiła na jednym z nich
    wagony i nie zapisała, na którym. Przeprowadź pociąg 44114 z Sosnówki do Lipnika i przywróć prawidłową kontrolę
    niezajętości. Automatyk dojedzie dopiero za godzinę.
station: olszyny
start: 06:00
trains:
  - {number: 44114, from: S, to: L, track: 1, arrival: 06:09, departure: 06:11, length: 80}
minutes: 50
repair: 60
events:
  - {do: ["!occupy it2", "!fault it1 miscount"]}
goals:
  - text: {en: Send train 44114 on to Lipnik, pl: Wypraw pociąg 44114 do Lipnika}
    when: train 44114 gone
  - text: {en: Have the empty track show clear again, pl: "Spraw, by wolny tor znów wykazywał niezajętość"}
    when: section it1 clear
answer: |
  !call signalman check it1
  !await heard is-clear 90
  !call technician fault it1
  it1 ZeroLO
  !wait 5
  !confirm
  12 Stop
  Wk11 Stop
  !await heard F1a 44114 900
  !call S F4a 44114
  !await line S asked 300
  S Pzk
  !await train 44114 held H 500
  S dKo
  !wait 5
  !confirm
  !call 44114 on-sz track=1 reason=usterki licznika osi
  H SZ
  !wait 5
  !confirm
  !await train 44114 passed H 90
  H oSZ
  !await train 44114 arrived 600
  S Ko
  12 oStop
  Wk11 oStop
  !call L F1a 44114
  !await heard F4a 44114 30
  !readback L
  L Wbl
  !await line L out 30
  C L Pociąg
  !await train 44114 gone 500
also:
  # The train enters on order S.
  - replace: |-
      !call 44114 on-sz track=1 reason=usterki licznika osi
      H SZ
      !wait 5
      !confirm
      !await train 44114 passed H 90
      H oSZ
    with: "!order S 44114 entry=H"
errors:
  - what: {en: Resetting the track that has the wagons, pl: Wyzerowanie licznika toru zajętego przez wagony}
    rule: reset-occupied
    replace: it1 ZeroLO
    with: it2 ZeroLO
  - what: {en: Resetting with no check on the spot, pl: Zerowanie bez sprawdzenia na gruncie}
    rule: path-unchecked
    replace: |-
      !call signalman check it1
      !await heard is-clear 90
