# Settings come from .env. Put a proxy with TLS in front of port 3000.
services:
  carrel:
    build: .
    restart: unless-stopped
    env_file: .env
    environment:
      DATABASE_URL: postgresql://carrel:${POSTGRES_PASSWORD:?Set it in .env. Make one with "openssl rand -hex 24"}@postgres/carrel
    ports:
      - 127.0.0.1:3000:3000
    read_only: true
    # Carrel takes up to 20 seconds to answer the requests that it has accepted.
    stop_grace_period: 30s
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: carrel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=carrel]
      interval: 2s
      retries: 30

volumes:
  postgres:
