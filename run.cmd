@echo off
rem Starts Zatvor on Windows and opens it in the browser. Arguments go to "zatvor serve".
setlocal
pushd "%~dp0"
call config\launcher\prepare.cmd run
if not errorlevel 1 .venv\Scripts\python -m config serve --open %*
set STATUS=%ERRORLEVEL%
popd
rem After a double click, the window would close before the reason could be read.
if not %STATUS%==0 pause
exit /b %STATUS%
