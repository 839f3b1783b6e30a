# Needs a C++17 compiler and the GNU Scientific Library.
CXXFLAGS ?= -O1 -Wall
GSL_CFLAGS ?= $(shell gsl-config --cflags 2>/dev/null)
GSL_LIBS ?= $(shell gsl-config --libs 2>/dev/null || echo -lgsl -lgslcblas -lm)

OBJECTS = $(patsubst %,src/%.o,main model card solver eigensystem real_eigensystem)

ASperGe: $(OBJECTS)
	$(CXX) $(LDFLAGS) -o $@ $^ $(GSL_LIBS)

%.o: %.cpp $(wildcard src/*.hpp)
	$(CXX) -std=c++17 $(CPPFLAGS) $(CXXFLAGS) $(GSL_CFLAGS) -c -o $@ $<

clean:
	rm -f ASperGe $(OBJECTS)

.PHONY: clean
