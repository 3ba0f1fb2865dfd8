@echo off
rem Runs an installed Tenon on Windows. It keeps no class archive, and uses the same Java options for every command.
setlocal DisableDelayedExpansion

rem The $PATH modifier looks on PATH alone, where a bare "java" would first be sought in the workspace.
set "tenon_java="
for %%j in (java.exe) do set "tenon_java=%%~$PATH:j"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "tenon_java=%JAVA_HOME%\bin\java.exe"
if not defined tenon_java (
  echo tenon: Java 17 or later is needed; install it, or set JAVA_HOME 1>&2
  exit /b 2
)

"%tenon_java%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:+UseSerialGC -Xss4m -XX:NewSize=64m -XX:MaxNewSize=64m %TENON_JAVA_OPTS% -cp "%~dp0..\share\tenon\tenon.jar" dev.tenon.cli.Main %*
exit /b %ERRORLEVEL%
