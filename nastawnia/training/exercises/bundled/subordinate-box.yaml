format: 1
title: {en: Working with a subordinate box, pl: Współpraca z nastawnią wykonawczą}
brief:
  en: >
    At Dębina, box Db1 works the throat towards Zagaje. You command it through the station block, drawn under the
    tracks: an entry from the west to track 5 needs its consent Oz5 (ZZ), and it sets its own routes on your order
    (Dn). The line to Zagaje has no block, so trains are announced by telephone. Take train 33301 from Nowy Grąd to
    Zagaje. Exit signal M5 has been unreliable. The technician is an hour away.
  pl: >
    W Dębinie głowicę w stronę Zagajów obsługuje nastawnia Db1. Kierujesz nią przez blokadę stacyjną, narysowaną pod
    torami: wjazd od zachodu na tor 5 wymaga jej zgody Oz5 (ZZ), a własne przebiegi nastawia ona na twój nakaz (Dn).
    Szlak do Zagajów nie ma blokady, więc pociągi zapowiada się telefonicznie. Przeprowadź pociąg 33301 z Nowego Grądu
    do Zagajów. Semafor wyjazdowy M5 bywa zawodny. Automatyk dojedzie dopiero za godzinę.
station: debina
start: 06:00
trains:
  - {number: 33301, from: N, to: Z, track: 5, arrival: 06:06, departure: 06:09, length: 60, speed: 100}
minutes: 45
repair: 60
events:
  - {do: "!fault M5 no-clear"}
goals:
  - text: {en: Send train 33301 on to Zagaje, pl: Wypraw pociąg 33301 do Zagajów}
    when: train 33301 gone
answer: |
  !await line N asked 300
  N Pzk
  !call signalman route-notice train=33301 from=Nowego Grądu track=5
  Oz5 ZZ
  !wait 10
  C M5 Pociąg
  !await heard F13 33301 300
  !readback N
  !await train 33301 arrived 500
  !await time 06:08 300
  !call Z F1a 33301
  !await heard F4a 33301 30
  !readback Z
  !call signalman route-notice train=33301 to=Zagajów track=5
  Dn5Z Dn
  !await faulty M5 90
  !call technician fault M5
  !call 33301 on-sz track=5 reason=usterki semafora
  DnSzM5 DnSz
  !wait 5
  !confirm
  !await train 33301 departed 120
  !call Z F13 33301
  !await heard F14 33301 600
  !readback Z
errors:
  - what: {en: Ordering the exit before Zagaje has agreed, pl: Nakaz wyjazdu bez pozwolenia z Zagajów}
    rule: no-permission
    replace: |-
      !call Z F1a 33301
      !await heard F4a 33301 30
      !readback Z
  - what: {en: Not reporting the departure, pl: Nieoznajmienie odjazdu}
    rule: departure-unreported
    replace: "!call Z F13 33301"
