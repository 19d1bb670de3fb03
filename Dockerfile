# The full image has git, from which pages get their last-updated dates.
FROM node:24 AS build
WORKDIR /site
COPY . .
RUN --mount=type=cache,target=/root/.npm npm ci --no-audit --no-fund
RUN npx --no-install carrel build --target standalone

FROM node:24-slim
WORKDIR /app
COPY --from=build /site/.carrel/standalone .
USER node
EXPOSE 3000
HEALTHCHECK --start-period=30s CMD ["node", "health.mjs"]
CMD ["node", "server.mjs"]
