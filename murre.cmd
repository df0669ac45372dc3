@echo off
rem Runs Murre on Windows, as the script murre does elsewhere. Put formulas in double quotes.
setlocal DisableDelayedExpansion
set "MURRE_JAVA=java"
if defined JAVA_HOME set "MURRE_JAVA=%JAVA_HOME:"=%\bin\java"
set "MURRE_ARGUMENTS=%TEMP%\murre-%RANDOM%-%TIME:~-2%.txt"

set "MURRE_LAUNCHER=%~dp0jobs\src\main\java\murre\launch\Launcher.java"
if exist "%~dp0lib\murre.jar" set "MURRE_LAUNCHER=murre.launch.Launcher"
if exist "%~dp0jobs\target\classes\murre\launch\Launcher.class" set "MURRE_LAUNCHER=murre.launch.Launcher"
"%MURRE_JAVA%" -Xlog:disable -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp "%~dp0lib\murre.jar;%~dp0jobs\target\classes" "%MURRE_LAUNCHER%" "%~dp0." file "%~1" >"%MURRE_ARGUMENTS%"
if %ERRORLEVEL% neq 0 goto failed
"%MURRE_JAVA%" "@%MURRE_ARGUMENTS%" %*
set "MURRE_CODE=%ERRORLEVEL%"
del "%MURRE_ARGUMENTS%"
exit /b %MURRE_CODE%

:failed
if %ERRORLEVEL% neq 3 echo Error: Murre needs Java 17 or later, on the PATH or at JAVA_HOME. A checkout needs a JDK. 1>&2
del "%MURRE_ARGUMENTS%"
exit /b 1
