# Several nodes behind nginx, sharing jobs through PostgreSQL:
#   API_KEYS=... POSTGRES_PASSWORD=... docker compose -f docker/compose.cluster.yaml up --build --scale api=3
name: estimation-api-cluster

services:
  proxy:
    image: nginx:1.28-alpine
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      api:
        condition: service_healthy
    restart: unless-stopped

  api:
    build: ..
    deploy:
      replicas: 2
    environment:
      Estimation__ApiKeys: ${API_KEYS:?Set API_KEYS to one or more keys, separated by commas}
      ConnectionStrings__Jobs: >-
        Host=database;Database=estimation;Username=estimation;Password=${POSTGRES_PASSWORD}
    depends_on:
      database:
        condition: service_healthy
    read_only: true
    tmpfs: /tmp
    cap_drop: [ALL]
    mem_limit: 2g
    stop_grace_period: 60s
    restart: unless-stopped

  database:
    image: postgres:17
    environment:
      POSTGRES_DB: estimation
      POSTGRES_USER: estimation
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to letters and digits}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=estimation]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
