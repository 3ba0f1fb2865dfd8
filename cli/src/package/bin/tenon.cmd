@echo off
rem Runs an installed Tenon on Windows. WindowsMain takes the folder and the arguments from the environment.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
for %%d in (.) do set "TENON_FOLDER=%%~fd"

rem From here on no program or library can be found in the workspace, and the jar's path needs no code page.
if not exist "%~dp0..\share\tenon\tenon.jar" goto no_jar
pushd "%~dp0..\share\tenon"

rem If cmd cuts this line at an ampersand, the end mark is missing, and the rest finds no program on the PATH.
set "tenon_path=%PATH%"
set "PATH=%CD%"
set "TENON_TYPED="
set TENON_TYPED=%* :end
set "PATH=%tenon_path%"
set "tenon_path="

set "tenon_java="
for %%j in (java.exe) do set "tenon_java=%%~$PATH:j"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "tenon_java=%JAVA_HOME%\bin\java.exe"
if not defined tenon_java goto no_java

rem An archive of parsed classes shortens the start. It fits one jar and one Java, known by their sizes and times.
for %%f in (tenon.jar) do set "tenon_name=classes-%%~zf-%%~tf"
for %%f in ("%tenon_java%") do set "tenon_name=%tenon_name%-%%~zf-%%~tf"
set "tenon_name=%tenon_name:/=%"
set "tenon_name=%tenon_name::=%"
set "tenon_name=%tenon_name: =%.jsa"
set "tenon_cache=."
if exist "%tenon_name%" goto run
set "tenon_cache=%LOCALAPPDATA%\tenon"
if exist "%tenon_cache%\%tenon_name%" goto run
set "tenon_cache=."
call :make_archive <nul >nul 2>nul
if exist "%tenon_name%" goto run
set "tenon_cache=%LOCALAPPDATA%\tenon"
if defined LOCALAPPDATA call :make_archive <nul >nul 2>nul

:run
set "tenon_share=-Xshare:auto"
if exist "%tenon_cache%\%tenon_name%" for %%f in ("%tenon_cache%\%tenon_name%") do if not "%%~zf"=="0" set "tenon_share=-XX:SharedArchiveFile=%tenon_cache%\%tenon_name%"
"%tenon_java%" "%tenon_share%" -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -Xss4m -XX:NewSize=64m -XX:MaxNewSize=64m %TENON_JAVA_OPTS% -cp tenon.jar dev.tenon.cli.launch.WindowsMain
set "tenon_code=%ERRORLEVEL%"
popd
exit /b %tenon_code%

:no_jar
echo tenon: tenon.jar is missing; put bin on the PATH instead of copying tenon.cmd 1>&2
exit /b 2

:no_java
echo tenon: Java 17 or later is needed; install it, or set JAVA_HOME 1>&2
popd
exit /b 2

rem The archive starts out empty, so that neither a second command nor a Java that cannot make one tries again.
:make_archive
if not exist "%tenon_cache%" mkdir "%tenon_cache%"
del /q "%tenon_cache%\classes-*"
type nul >"%tenon_cache%\%tenon_name%"
if not exist "%tenon_cache%\%tenon_name%" exit /b
set "tenon_new=%tenon_cache%\classes-%RANDOM%"
"%tenon_java%" "-XX:DumpLoadedClassList=%tenon_new%.list" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp tenon.jar dev.tenon.cli.launch.WarmUp
"%tenon_java%" -Xshare:dump "-XX:SharedClassListFile=%tenon_new%.list" "-XX:SharedArchiveFile=%tenon_new%.new" -XX:+UseSerialGC -Xmx128m -cp tenon.jar
if not errorlevel 1 move /y "%tenon_new%.new" "%tenon_cache%\%tenon_name%"
del /q /f "%tenon_new%.*"
exit /b
