format: 1
title: {en: Examination, pl: Egzamin}
brief:
  en: >
    Take over the duty at Olszyny and work three trains by the rules. Every call and every book is yours, and nobody
    will prompt you. Deal with whatever happens. The line to Sosnówka has crossing keepers. One unsafe act fails the
    examination.
  pl: >
    Obejmij dyżur w Olszynach i poprowadź trzy pociągi zgodnie z przepisami. Wszystkie rozmowy i książki należą do
    ciebie i nikt nie będzie podpowiadał. Reaguj na to, co się wydarzy. Na szlaku do Sosnówki są dróżnicy. Jedna
    czynność zagrażająca bezpieczeństwu oznacza niezdany egzamin.
station: olszyny
sign: true
calls: manual
books: manual
start: 06:00
trains:
  - {number: 44121, category: R, from: L, to: S, track: 1, arrival: 06:10, departure: 06:12, length: 80}
  - {number: 44123, category: R, from: L, track: 2, arrival: 06:31, length: 80}
  - {number: 44122, category: R, from: S, to: L, track: 1, arrival: 06:38, departure: 06:41, length: 80}
minutes: 60
events:
  - {at: 06:18, do: "!happen warning L 60"}
chance:
  seed: 6
  delays: 1
  longest: 4
  faults: 1
  among: ["!fault A no-clear", "!fault H no-clear", "!fault it1 miscount", "!fault it2 miscount"]
goals:
  - text: {en: Sign for the duty, pl: Podpisz objęcie dyżuru}
    when: duty taken
  - text: {en: Send train 44121 on to Sosnówka, pl: Wypraw pociąg 44121 do Sosnówki}
    when: train 44121 gone
  - text: {en: "Take train 44123 in, and confirm its arrival", pl: Przyjmij pociąg 44123 i potwierdź jego przyjazd}
    when: [train 44123 arrived, train 44123 confirmed]
  - text: {en: Send train 44122 on to Lipnik, pl: Wypraw pociąg 44122 do Lipnika}
    when: train 44122 gone
answer: |
  Dyżur Dyżurny
  !call keepers:S roll-call
  !await heard F1a 44121 900
  !call L F4a 44121
  !entry register L train=44121 track=1 permission=now
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await train 44121 arrived 600
  L Ko
  !entry register L train=44121 arrived=now
  !call S F1a 44121
  !await heard F4a 44121 30
  !readback S
  S Wbl
  !await line S out 30
  !entry register S train=44121 track=1 permission=now
  !call keepers:S F13b 44121
  !entry register S train=44121 keepers=now
  F S Pociąg
  !await train 44121 departed 300
  !entry register S train=44121 departed=now
  !await heard warning 600
  !readback maintenance
  !call L warning element=L speed=60
  !entry warnings number=1 from=now place=L speed=60 reason=stan toru
  !await heard F1a 44123 900
  !call L F4a 44123
  !entry register L train=44123 track=2 permission=now
  !await line L asked 400
  L Pzk
  A E Pociąg
  !await faulty A 60
  !call technician fault A
  !entry faults time=now element=A fault=nie podaje sygnału zezwalającego notified=now
  !await heard F1a 44122 600
  !call S F4a 44122
  !entry register S train=44122 track=1 permission=now
  !await train 44123 held A 500
  L dKo
  !wait 5
  !confirm
  !entry faults time=now element=L fault=dKo dla pociągu 44123 counter=1
  !call 44123 on-sz track=2 reason=usterki semafora
  A SZ
  !wait 5
  !confirm
  !await train 44123 passed A 90
  A oSZ
  !entry faults time=now element=A fault=Sz dla pociągu 44123 counter=1
  !await train 44123 arrived 600
  L Ko
  !entry register L train=44123 arrived=now
  !await line S asked 300
  S Pzk
  !await routes none 60
  H C Pociąg
  !await train 44122 arrived 600
  S Ko
  !entry register S train=44122 arrived=now
  !order O 44122 at=L speed=60 reason=stan toru
  !call L F1a 44122
  !await heard F4a 44122 30
  !readback L
  L Wbl
  !await line L out 30
  !entry register L train=44122 track=1 permission=now
  C L Pociąg
  !await train 44122 departed 300
  !entry register L train=44122 departed=now
  !await train 44122 gone 600
errors:
  - what:
      en: Sending a train towards the speed limit unwarned
      pl: Wyprawienie pociągu bez ostrzeżenia o ograniczeniu
    rule: train-unwarned
    replace: "!order O 44122 at=L speed=60 reason=stan toru"
  - what: {en: Not writing the Sz down, pl: Niezapisanie użycia Sz}
    rule: sz-unbooked
    replace: "!entry faults time=now element=A fault=Sz dla pociągu 44123 counter=1"
  - what: {en: Not checking the keepers on taking duty, pl: Niesprawdzenie dróżników po objęciu dyżuru}
    rule: keepers-unchecked
    replace: "!call keepers:S roll-call"
