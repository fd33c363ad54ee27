format: 1
title: {en: Shunting, pl: Manewry}
brief:
  en: >
    Moving vehicles within a station is shunting. It is slow, has routes and signals of its own, and needs no
    permission from a neighbour while it stays inside. Put the goods train 66401 away from track 2 into siding 4.
  pl: >
    Przestawianie taboru w obrębie stacji to manewry. Odbywają się powoli, mają własne przebiegi i sygnały, a dopóki
    nie wychodzą na szlak, nie wymagają pozwolenia sąsiada. Odstaw skład towarowy 66401 z toru 2 na tor boczny 4.
station: olszyny
calls: auto
start: 06:00
trains:
  - number: 66401
    length: 100
    facing: right
    calls:
      - {track: 2, departure: 06:00}
      - {track: itH, shunt: true, reverse: true}
      - {track: 4, shunt: true}
minutes: 30
goals:
  - text:
      en: Put 66401 into siding 4, and protect the running tracks from it
      pl: Odstaw skład 66401 na tor 4 i osłoń przed nim tory główne
    when: [train 66401 on it4, train 66401 stands, point Wk11 plus]
lesson:
  - say:
      en: >
        Siding 4 can be reached only from the right, so the train must first draw out beyond the points. Type
        `E 3k Manewr`, or click E and then the semicircle 3k. It marks the limit of shunting.
      pl: >
        Na tor 4 można wjechać tylko z prawej strony, więc skład trzeba najpierw wyciągnąć za zwrotnice. Wpisz
        `E 3k Manewr` albo kliknij E, a potem półkole 3k. Oznacza ono granicę przetaczania.
    point: [E, 3k]
    until: given E 3k Manewr or train 66401 passed E
  - say:
      en: >
        A shunting route is yellow. Its signal shows the driver a white light, Ms2, which allows 25 km/h and does not
        promise an empty track. Wait until the train stands beyond shunt signal Tm3.
      pl: >
        Przebieg manewrowy jest żółty. Maszynista widzi białe światło Ms2, które pozwala jechać 25 km/h i nie
        zapewnia, że tor jest wolny. Poczekaj, aż skład stanie za tarczą manewrową Tm3.
    point: Tm3
    until: train 66401 on itH and train 66401 stands or train 66401 passed Tm3
  - say:
      en: >
        Each movement needs its own route. Send it back into the siding: type `Tm3 2k Manewr`, or click Tm3 and then
        the end of track 4.
      pl: >
        Każda jazda wymaga osobnego przebiegu. Cofnij skład na tor boczny: wpisz `Tm3 2k Manewr` albo kliknij Tm3, a
        potem koniec toru 4.
    point: [Tm3, 2k]
    until: given Tm3 2k Manewr or train 66401 passed Tm3
  - say:
      en: The route has taken derailer Wk11 off the rail. Wait until the train stands in the siding.
      pl: Przebieg zdjął z toru wykolejnicę Wk11. Poczekaj, aż skład stanie na torze bocznym.
    point: Wk11
    until: [train 66401 on it4, train 66401 stands]
  - say:
      en: >
        Put the derailer back with `Wk11 Plus`. A wagon that rolled away would now be derailed before it could hit a
        train.
      pl: >
        Nałóż wykolejnicę z powrotem: `Wk11 Plus`. Wagon, który by zbiegł, wykolei się na niej, zanim uderzy w pociąg.
    point: Wk11
    until: point Wk11 plus
answer: |
  E 3k Manewr
  !await train 66401 on itH and train 66401 stands 300
  Tm3 2k Manewr
  !await train 66401 on it4 and train 66401 stands 300
  Wk11 Plus
  !await point Wk11 plus 10
errors:
  - what: {en: Forcing a point while the wagons are on it, pl: Przestawienie zwrotnicy pod taborem}
    rule: thrown-occupied
    script: |
      E 3k Manewr
      !await train 66401 on iz12 300
      E ZDM
      12 PlusBZ
      !wait 5
      !confirm
