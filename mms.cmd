@echo off
rem Runs the mms command, building it first if the sources are newer than the jar.
rem JAVA_HOME chooses the JDK; MMS_JAVA_OPTS adds options for it.
setlocal
set "MMS_ROOT=%~dp0"
set "MMS_JAR=%MMS_ROOT%cli\target\mms.jar"
set "MMS_JAVA=java"
if defined JAVA_HOME set "MMS_JAVA=%JAVA_HOME%\bin\java.exe"

rem Only Java 17 and later accept this pair of options.
"%MMS_JAVA%" --enable-native-access=ALL-UNNAMED --version >nul 2>&1
if errorlevel 1 (
  echo mms: found no Java 17 or later. Install a JDK, or set JAVA_HOME. 1>&2
  exit /b 1
)

if not exist "%MMS_JAR%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:MMS_ROOT; $built = (Get-Item -LiteralPath $env:MMS_JAR).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
  echo mms: mvn is not on the PATH. Install Maven 3.6.3 or later. 1>&2
  exit /b 1
)
echo mms: building; the first time takes a minute or two 1>&2
call mvn -B -q -f "%MMS_ROOT%pom.xml" -Dquick -Dmaven.test.skip=true -pl cli -am package 1>&2 <nul
if errorlevel 1 (
  echo mms: the build failed; Maven's output is above. 1>&2
  exit /b 1
)

:run
set "MMS_TUNING=-XX:TieredStopAtLevel=1"
if "%~1"=="run" set "MMS_TUNING="
if "%~1"=="mock" set "MMS_TUNING="
"%MMS_JAVA%" %MMS_TUNING% %MMS_JAVA_OPTS% -jar "%MMS_JAR%" %*
exit /b %errorlevel%
