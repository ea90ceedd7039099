# Both programs in one image; the worker is the default. From the repository's root:
#   docker build --file deploy/Dockerfile --tag cstgrid:local .

FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /source
COPY .editorconfig global.json Directory.*.props ./
COPY src src
RUN platform=$(dotnet msbuild src/Worker/Worker.csproj -getProperty:NETCoreSdkPortableRuntimeIdentifier) \
 && dotnet publish src/Coordinator --runtime "$platform" --output published/coordinator -p:RunAnalyzers=false \
 && dotnet publish src/Worker --runtime "$platform" --output published/worker -p:RunAnalyzers=false
COPY deploy/hold-on-error published/worker/
# Files from a private checkout keep its modes.
RUN chmod -R a+rX published

FROM ubuntu:24.04
# Only `cstgrid serve` needs ASP.NET.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates dotnet-runtime-10.0 aspnetcore-runtime-10.0 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --no-create-home --home-dir /tmp cstgrid
COPY --from=build /source/published /opt/cstgrid
ENV PATH=/opt/cstgrid/coordinator:/opt/cstgrid/worker:$PATH HOME=/tmp
WORKDIR /sweeps
USER 10001
ENTRYPOINT ["cstgrid-worker"]
