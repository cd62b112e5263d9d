# The simulated IOC, reachable from this host alone: docker compose -f docker/compose.yaml up
# Clients search over TCP: EPICS_PVA_NAME_SERVERS=127.0.0.1:5075 and EPICS_CA_NAME_SERVERS=127.0.0.1:5064.
services:
  tune-ioc:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: tune-ioc
    command: [run, --state-dir, /var/lib/tune-ioc, --set, HTTP_INTERFACE=0.0.0.0]
    environment:
      EPICS_CAS_INTF_ADDR_LIST: 0.0.0.0
      EPICS_CAS_AUTO_BEACON_ADDR_LIST: "NO"
      EPICS_PVAS_INTF_ADDR_LIST: 0.0.0.0
      EPICS_PVAS_AUTO_BEACON_ADDR_LIST: "NO"
    ports:
      - 127.0.0.1:5064:5064
      - 127.0.0.1:5075:5075
      - 127.0.0.1:8075:8075
    volumes:
      - state:/var/lib/tune-ioc
    cap_drop: [ALL]
    restart: unless-stopped

volumes:
  state:
