# Two replicas of Foresolve on one PostgreSQL, at 127.0.0.1:4000 and 127.0.0.1:4001:
#
#   export FORESOLVE_JWT_SECRET=$(openssl rand -hex 32)
#   docker compose up --build
name: foresolve

x-replica: &replica
  build: .
  init: true
  restart: unless-stopped
  # Longer than FORESOLVE_DRAIN_SECONDS.
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgres://foresolve@postgres:5432/foresolve
    # Apart from the URL, so that it needs no percent-encoding.
    PGPASSWORD: &password ${POSTGRES_PASSWORD:-foresolve}
    HOST: 0.0.0.0
    PORT: 4000
    FORESOLVE_JWT_SECRET: ${FORESOLVE_JWT_SECRET:?set it to the secret that signs access tokens, such as the output of openssl rand -hex 32}
    FORESOLVE_METRICS_TOKEN: ${FORESOLVE_METRICS_TOKEN:-}
    FORESOLVE_ALLOWED_ORIGINS: ${FORESOLVE_ALLOWED_ORIGINS:-}
  depends_on:
    postgres:
      condition: service_healthy

services:
  replica-1:
    <<: *replica
    ports: ["127.0.0.1:4000:4000"]

  replica-2:
    <<: *replica
    ports: ["127.0.0.1:4001:4000"]

  # It publishes no port to the host.
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: foresolve
      POSTGRES_PASSWORD: *password
      POSTGRES_DB: foresolve
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, as the temporary server of the first start answers on the Unix socket alone.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=foresolve"]
      interval: 2s
      timeout: 3s
      retries: 30

volumes:
  postgres:
