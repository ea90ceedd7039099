# One machine's grid: PostgreSQL, RabbitMQ, any number of workers, and the coordinator on demand.
# docs/deployment.md has the commands. The passwords go into URLs, so use letters and digits only.

x-cstgrid: &cstgrid
  image: "${CSTGRID_IMAGE:-cstgrid:local}"
  init: true
  read_only: true
  # An outside solver may start a program that it unpacks or compiles there.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    CSTGRID_DB: "postgres://cstgrid:${CSTGRID_DB_PASSWORD:?set CSTGRID_DB_PASSWORD}@postgres/cstgrid"
    CSTGRID_BROKER: "amqp://cstgrid:${CSTGRID_BROKER_PASSWORD:?set CSTGRID_BROKER_PASSWORD}@rabbitmq/"
    OTEL_EXPORTER_OTLP_ENDPOINT: "${OTEL_EXPORTER_OTLP_ENDPOINT:-}"
  depends_on:
    postgres: {condition: service_healthy}
    rabbitmq: {condition: service_healthy}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    # A worker holds up to two connections.
    command: [postgres, -c, max_connections=300]
    shm_size: 1gb
    environment:
      POSTGRES_USER: cstgrid
      POSTGRES_DB: cstgrid
      POSTGRES_PASSWORD: "${CSTGRID_DB_PASSWORD:?set CSTGRID_DB_PASSWORD}"
    ports: ["127.0.0.1:${CSTGRID_DB_PORT:-5432}:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cstgrid]
      interval: 5s
      timeout: 5s
      retries: 24

  rabbitmq:
    # RabbitMQ cannot skip a version on old data. The database holds every task, so give a new version a new volume.
    image: rabbitmq:4.2
    restart: unless-stopped
    # The broker files its data under its host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_DEFAULT_USER: cstgrid
      RABBITMQ_DEFAULT_PASS: "${CSTGRID_BROKER_PASSWORD:?set CSTGRID_BROKER_PASSWORD}"
    ports: ["127.0.0.1:${CSTGRID_BROKER_PORT:-5672}:5672"]
    volumes: ["rabbitmq-4.2:/var/lib/rabbitmq"]
    healthcheck:
      # Run as root, an early check would leave a cookie file that the broker cannot read.
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, --quiet, check_port_listener, "5672"]
      interval: 15s
      timeout: 15s
      retries: 12

  worker:
    <<: *cstgrid
    build:
      context: .
      dockerfile: deploy/Dockerfile
    entrypoint: [hold-on-error, cstgrid-worker]
    restart: unless-stopped
    stop_grace_period: 10s
    healthcheck:
      test: [CMD, test, "!", -e, /tmp/cstgrid-held]
      interval: 30s
      retries: 1

  coordinator:
    <<: *cstgrid
    profiles: [coordinator]
    # The owner of the folder below, who may be the only one allowed to read it.
    user: "${CSTGRID_USER:-10001}"
    entrypoint: [cstgrid]
    command: [status]
    volumes: ["${CSTGRID_SWEEPS:-.}:/sweeps"]

volumes:
  postgres:
  rabbitmq-4.2:
