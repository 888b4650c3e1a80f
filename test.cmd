@echo off
rem Runs the tests on Windows. Arguments go to pytest.
setlocal
set PYTHONUTF8=1
pushd "%~dp0"
call config\launcher\prepare.cmd test
if not errorlevel 1 .venv\Scripts\python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal %*
set STATUS=%ERRORLEVEL%
popd
rem A double click gives no arguments, and its window would close before the result could be read.
if "%~1"=="" pause
exit /b %STATUS%
