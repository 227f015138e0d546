# One node, with jobs in SQLite on a volume:
#   docker compose -f docker/compose.yaml up --build
name: estimation-api

services:
  api:
    build: ..
    ports:
      - 127.0.0.1:8080:8080
    environment:
      Estimation__ApiKeys: ${API_KEYS:-}
      # Names by which the service may be called, such as localhost;api. Without keys this stops DNS rebinding.
      AllowedHosts: ${ALLOWED_HOSTS:-*}
    volumes:
      - data:/data
    read_only: true
    tmpfs: /tmp
    cap_drop: [ALL]
    mem_limit: 2g
    stop_grace_period: 60s
    restart: unless-stopped

volumes:
  data:
