from isa.ui.main import main

main()
