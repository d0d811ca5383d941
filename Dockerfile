FROM node:22-bookworm-slim AS ui
WORKDIR /src/web/ui
COPY web/ui/package.json web/ui/package-lock.json ./
RUN npm ci
COPY web/ui/ ./
RUN npm run build

FROM golang:1.26-bookworm AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
COPY --from=ui /src/web/page/app web/page/app
ARG VERSION=devel
RUN go run ./internal/dist -version "$VERSION" -targets "linux/$(go env GOARCH)" -out /dist \
 && mkdir /release /state \
 && tar -xzf /dist/*.tar.gz -C /release --strip-components 1

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /release /opt/easygraph
COPY --from=build --chown=65532:65532 /state /state
# Imports keep their temporary files here.
COPY --from=build --chown=65532:65532 /state /tmp
ENV PATH=/opt/easygraph XDG_STATE_HOME=/state
USER 65532:65532
VOLUME /state
EXPOSE 7475 7688
ENTRYPOINT ["easygraph"]
CMD ["serve", "--http", ":7475", "--bolt", ":7688"]
