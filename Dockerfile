FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json .editorconfig Directory.Build.props Directory.Packages.props ./
COPY src/Api/Api.csproj src/Api/
COPY src/Domain/Domain.csproj src/Domain/
RUN dotnet restore src/Api --use-current-runtime -p:PublishReadyToRun=true
COPY examples examples
COPY src src
RUN dotnet publish src/Api -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -p:RunAnalyzers=false -o /app
COPY docker/healthcheck /
# Files keep the modes of the checkout, whose umask may have shut other users out.
RUN chmod -R a+rX /app /healthcheck

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY --from=build /healthcheck /usr/local/bin/healthcheck
RUN install -d -m 700 -o "$APP_UID" /data
USER $APP_UID
ENV Estimation__DataDirectory=/data
# SQLite rewrites an older store through a temporary file, and /tmp may be held in memory.
ENV SQLITE_TMPDIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=15s CMD ["bash", "/usr/local/bin/healthcheck"]
ENTRYPOINT ["dotnet", "/app/EstimationApi.dll"]
