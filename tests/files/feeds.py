"""Small timetables in the formats that are not text."""

import zipfile

from openpyxl import Workbook

FEED = {
    "stops.txt": """stop_id,stop_name,parent_station,platform_code
far,Morze,,
l,{west},,
o,OLSZYNY,,
o1,Olszyny peron 1,o,1
o2,Olszyny peron 2,o,II/2
o9,Olszyny peron 9,o,9
s,Stacja {east},,
lost,Bezdroże,,
""",
    "routes.txt": "route_id,route_short_name,route_type\nr,R,2\nbus,ZKA,3\n",
    "trips.txt": """route_id,service_id,trip_id,trip_short_name,block_id
r,week,stopping,00701,
r,week,express,IC 5301 Wawel,
r,week,night,702,
r,week,ends,801,b
r,week,begins,802,b
r,week,shuttle,901,
r,week,stray,1,
r,week,through,77,
r,sunday,sunday,2,
bus,week,bus,3,
""",
    "calendar.txt": """service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
week,1,1,1,1,1,0,0,20260501,20260531
sunday,0,0,0,0,0,0,1,20260501,20260531
""",
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20260501,2\nsunday,20260501,1\n",
    "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nshuttle,12:00:00,14:00:00,3600\n",
    "stop_times.txt": """trip_id,arrival_time,departure_time,stop_id,stop_sequence
stopping,07:05:00,07:06:00,o1,10
stopping,06:30:00,06:30:00,far,1
stopping,06:55:00,06:55:00,l,2
stopping,07:15:00,07:15:00,s,11
express,7:30:00,7:30:00,far,1
express,8:00:00,8:01:00,o9,2
express,8:10:00,8:10:00,s,3
night,25:00:00,25:00:00,s,1
night,25:10:00,25:11:00,o2,2
night,25:20:00,25:20:00,l,3
ends,09:00:00,09:00:00,l,1
ends,09:10:00,09:10:00,o2,2
begins,09:30:00,09:30:00,o2,1
begins,09:40:00,09:40:00,l,2
shuttle,00:00:00,00:00:00,l,1
shuttle,,,o,2
shuttle,00:20:00,00:20:00,s,3
stray,10:00:00,10:00:00,lost,1
stray,10:10:00,10:10:00,o,2
through,11:00:00,11:00:00,s,1
through,11:10:00,11:10:00,l,2
sunday,10:00:00,10:00:00,l,1
sunday,10:10:00,10:10:00,o,2
bus,10:00:00,10:00:00,l,1
bus,10:10:00,10:10:00,o,2
""",
}


def feed_files(station, **changes):
    """A feed for Olszyny. A change is named after its file; None leaves the file out."""
    west, east = (station.layout.elements[name].neighbour for name in "LS")
    files = {**FEED, **{f"{name}.txt": text for name, text in changes.items()}}
    return {
        name: text.replace("{west}", west).replace("{east}", east) for name, text in files.items() if text
    }


def zipped(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return path


def workbook(path, rows, change=lambda sheet: None):
    """A cell may be a pair of its value and its format."""
    book = Workbook()
    for line, row in enumerate(rows, 1):
        for column, cell in enumerate(row, 1):
            value, form = cell if isinstance(cell, tuple) else (cell, None)
            made = book.active.cell(line, column, value)
            made.number_format = form or made.number_format
    change(book.active)
    book.save(path)
    return path
