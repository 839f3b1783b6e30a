@echo off
rem Starts Feynix on Windows. Nothing is written beside this file.
setlocal EnableExtensions DisableDelayedExpansion

for %%I in ("%~dp0..") do set "FEYNIX_ROOT=%%~fI"
for %%I in ("%~dp0..") do set "FEYNIX_KEY=%%~nxI"
set "FEYNIX_JAVA=java.exe"
if defined JAVA_HOME set "FEYNIX_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%FEYNIX_JAVA%" goto found
if not defined JAVA_HOME where /q java.exe && goto found
echo feynix: Java 17 or later is needed 1>&2
exit /b 1

:found
if not defined FEYNIX_CACHE set "FEYNIX_CACHE=%LOCALAPPDATA%\feynix\cache"
if not defined FEYNIX_DATA set "FEYNIX_DATA=%APPDATA%\feynix"

rem The launcher makes the archive. The JVM would crash on one that is cut short.
set "FEYNIX_ARCHIVE=%FEYNIX_CACHE%\classes-%FEYNIX_KEY%.jsa"
set FEYNIX_SHARED=
set FEYNIX_SIZE=none
if exist "%FEYNIX_ARCHIVE%.stamp" set /p FEYNIX_SIZE=<"%FEYNIX_ARCHIVE%.stamp"
for %%I in ("%FEYNIX_ARCHIVE%") do if "%%~zI"=="%FEYNIX_SIZE%" set FEYNIX_SHARED="-XX:SharedArchiveFile=%FEYNIX_ARCHIVE%"

set FEYNIX_BRIEF="@%FEYNIX_ROOT%\lib\brief.options"
for %%c in (shell serve validate xsec spectrum) do if "%~1"=="%%c" set "FEYNIX_BRIEF="
"%FEYNIX_JAVA%" "@%FEYNIX_ROOT%\lib\jvm.options" %FEYNIX_SHARED% %FEYNIX_BRIEF% "-Dfeynix.archive=%FEYNIX_ARCHIVE%" ^
  "-Dfeynix.home=%FEYNIX_ROOT%" "-Dfeynix.data=%FEYNIX_DATA%" %FEYNIX_JAVA_OPTS% ^
  -cp "%FEYNIX_ROOT%\lib\*" org.feynix.launcher.Launcher %*
exit /b %ERRORLEVEL%
