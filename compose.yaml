# A web server, two job workers, and the Redis that they share: docker compose up --build
x-herdwise: &herdwise
  build: .
  restart: unless-stopped
  depends_on:
    redis:
      condition: service_healthy
  environment:
    HERDWISE_REDIS_URL: redis://redis:6379/0

services:
  web:
    <<: *herdwise
    ports:
      # Only this computer can connect. To let phones in: HERDWISE_PUBLISH=0.0.0.0 docker compose up
      - "${HERDWISE_PUBLISH:-127.0.0.1}:${PORT:-8050}:8050"
    volumes:
      - figures:/var/lib/herdwise # Stored figures. Workers need none.

  worker:
    <<: *herdwise
    command: ["worker"]
    healthcheck:
      disable: true # The image's check asks the web server, which a worker does not run.
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # Only keys that expire are evicted: results, and never the queue or a room. Rooms outlive a restart.
    command: ["redis-server", "--maxmemory", "512mb", "--maxmemory-policy", "volatile-lru", "--appendonly", "yes"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s
    volumes:
      - redis:/data

volumes:
  figures:
  redis:
