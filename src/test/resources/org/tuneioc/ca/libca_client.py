"""Evaluates each line of stdin with pyepics and libca at hand, and prints the result on a line that starts with '='."""
import ctypes
import socket
import struct
import sys
import threading

import epics
from epics import ca

ELEMENTS = [ctypes.c_char * 40, ctypes.c_int16, ctypes.c_float, ctypes.c_uint16, ctypes.c_uint8, ctypes.c_int32,
            ctypes.c_double]
PVS = {}
SEEN = {}
BEACONS = set()


def pv(name):
    if name not in PVS:
        PVS[name] = epics.PV(name, auto_monitor=False)
    if not PVS[name].wait_for_connection(40):
        raise TimeoutError(name)
    return PVS[name]


def get(name, **options):
    return pv(name).get(timeout=30, **options)


def get_as(name, dbr_type):
    """The first element in any DBR type, found at the offset that libca has for that type."""
    channel = pv(name).chid
    data = ctypes.create_string_buffer(512)
    ca.libca.ca_array_get(ctypes.c_long(dbr_type), ctypes.c_ulong(1), channel, data)
    ca.pend_io(30)
    offset = (ctypes.c_ushort * 39).in_dll(ca.libca, "dbr_value_offset")[dbr_type]
    value = ELEMENTS[dbr_type % 7 if dbr_type < 35 else 0].from_buffer(data, offset).value
    return value.decode() if isinstance(value, bytes) else value


def put(name, value):
    return pv(name).put(value, wait=True, timeout=30)


def monitor(name, form="time"):
    """Collects the updates in SEEN[name]."""
    updates = SEEN[name] = []
    PVS[name, form] = ca.create_subscription(pv(name).chid, use_time=form == "time", use_ctrl=form == "ctrl",
                                             callback=lambda **update: updates.append(update))


def seen(name, key="value"):
    return [update[key] for update in list(SEEN[name])]


def hear_beacons():
    """Takes the repeater's standard port, and collects each beacon's sender and TCP port in BEACONS."""
    repeater = socket.socket(type=socket.SOCK_DGRAM)
    repeater.bind(("", 5065))

    def listen():
        while True:
            data, (host, _) = repeater.recvfrom(100)
            if data[:2] == b"\0\x0d":
                BEACONS.add(f"{host}:{struct.unpack_from('>H', data, 6)[0]}")

    threading.Thread(target=listen, daemon=True).start()


for line in sys.stdin:
    try:
        result = eval(line)
    except Exception as error:
        result = f"{type(error).__name__}: {error}"
    print("=" + " ".join(str(result).split()), flush=True)
