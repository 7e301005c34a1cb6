import sys

from mortality.cli import main

sys.exit(main())
