// The peer of the compact index: sdsl-lite's compressed suffix array of a file.
// Prints the bytes that it takes. sdsl-lite reserves the byte 0, which is read as 1 here.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <sstream>

#include <sdsl/suffix_arrays.hpp>

int main(int count, char **words)
{
    if (count != 2)
        return 2;
    std::ostringstream read;
    read << std::ifstream(words[1], std::ios::binary).rdbuf();
    std::string text = read.str();
    std::replace(text.begin(), text.end(), '\0', '\1');
    sdsl::csa_wt<> index;
    sdsl::construct_im(index, text, 1);
    std::cout << sdsl::size_in_bytes(index) << '\n';
}
