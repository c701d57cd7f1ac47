@echo off
rem Runs mixhawkes on Windows from any folder, first building its jar if that is missing or stale.
setlocal EnableExtensions DisableDelayedExpansion
for %%R in ("%~dp0..") do set "root=%%~fR"
set "jar=%root%\target\mixhawkes.jar"

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" --version >nul 2>&1 <nul
if errorlevel 1 goto no_java

if not exist "%jar%" goto build
if exist "%root%\target\building" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:root; $built = (Get-Item target/mixhawkes.jar).LastWriteTimeUtc; exit @(@(Get-Item pom.xml) + @(Get-ChildItem -Recurse grammar, src/main, bindings-r/R, bindings-r/renjin) | Where-Object LastWriteTimeUtc -gt $built).Count" <nul
if not errorlevel 1 goto run

:build
echo Building mixhawkes... 1>&2
if not exist "%root%\target" mkdir "%root%\target"
type nul >"%root%\target\building"
pushd "%root%"
call mvn -B -q -Dmaven.test.skip=true package 1>&2 <nul
set "status=%errorlevel%"
popd
if not "%status%"=="0" goto not_built
del "%root%\target\building"

:run
set "collector=#"
set "memory=#"
set JAVA_ 2>nul | findstr /r "XX:+Use[A-Za-z0-9]*GC" >nul && set "collector=GC"
set JDK_JAVA_OPTIONS 2>nul | findstr /r "XX:+Use[A-Za-z0-9]*GC" >nul && set "collector=GC"
set JAVA_ 2>nul | findstr "MaxRAM" >nul && set "memory=MaxRAM"
set JDK_JAVA_OPTIONS 2>nul | findstr "MaxRAM" >nul && set "memory=MaxRAM"
set "flags="
for /f "delims=" %%F in ('type "%root%\bin\jvm.flags" ^| findstr /v "# %collector% %memory%"') do call set "flags=%%flags%% %%F"
"%java%" %flags% %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%

:no_java
echo Error: Java 17 or later was not found. Install a JDK, and put it on the PATH or in JAVA_HOME. 1>&2
exit /b 2

:not_built
echo Error: The build failed. It needs Maven 3.8 and a JDK of version 17, or later ones. 1>&2
exit /b 1
