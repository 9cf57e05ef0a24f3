#!/usr/bin/env bash
# Succeeds if the service is ready. The runtime image has no curl, so bash makes the request itself.
set -e
exec 3<>"/dev/tcp/127.0.0.1/${1:-${ASPNETCORE_HTTP_PORTS:-8080}}"
printf 'GET /health/ready HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n' >&3
read -r _ status _ <&3
[ "$status" = 200 ]
