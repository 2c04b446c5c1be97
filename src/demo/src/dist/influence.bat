@echo off
rem Needs Java 17 or later, in JAVA_HOME or on the PATH. "set INFLUENCE_HEAP=8g" raises the heap.
setlocal
for %%F in ("%~dp0..") do set "INFLUENCE_HOME=%%~fF"
if not defined INFLUENCE_HEAP set "INFLUENCE_HEAP=4g"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "-Xmx%INFLUENCE_HEAP%" "@%INFLUENCE_HOME%\bin\jvm.options" "-Dinfluence.home=%INFLUENCE_HOME%" -cp "%INFLUENCE_HOME%\lib\*;%INFLUENCE_HOME%\lib\server\*" influence.cli.Main %*
exit /b %ERRORLEVEL%
